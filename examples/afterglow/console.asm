; Names for the parts of the Intellivision.

; The STIC draws the picture. Its registers answer only during vertical blank.
SPRITE_X    EQU     $0000               ; eight of each: X, Y, then looks
COLLISIONS  EQU     $0018               ; for each sprite, a bit for each other that it touched
DISPLAY     EQU     $0020               ; write here in every frame, or the screen goes blank
MODE        EQU     $0021               ; a read picks colour-stack mode
COLOURS     EQU     $0028               ; the four backgrounds of the colour stack, then the border

TOUCHES     EQU     $0100               ; in a sprite's X: it can collide
VISIBLE     EQU     $0200
WIDE        EQU     $0400
TWO_CARDS   EQU     $0080               ; in a sprite's Y: it is sixteen rows high
FULL_ROWS   EQU     $0100               ; its rows are as tall as the background's
MIRRORED    EQU     $0400

; The background is a grid of words. Like a sprite's looks, each is a card number times 8 plus a
; colour. A card is a picture of 8 by 8 pixels, from the font or from the 64 that we put in GRAM.
BACKTAB     EQU     $0200
COLUMNS     EQU     20
ROWS        EQU     12
GRAM        EQU     $3800
FROM_GRAM   EQU     $0800
NEXT_COLOUR EQU     $2000               ; take the stack's next background from this card on

BLACK       EQU     0
BLUE        EQU     1
RED         EQU     2
TAN         EQU     3
YELLOW      EQU     6
WHITE       EQU     7
ORANGE      EQU     10                  ; the font cannot have colours above 7
PINK        EQU     12
LILAC       EQU     13
PURPLE      EQU     15

; The sound chip has three channels, 0 to 2, and also reads the controllers.
PERIOD_LOW  EQU     $01F0               ; one of each for a channel
PERIOD_HIGH EQU     $01F4
VOLUME      EQU     $01FB
MIXER       EQU     $01F8
NOISE       EQU     $01F9
RIGHT_HAND  EQU     $01FE               ; $FF until something is pressed
LEFT_HAND   EQU     $01FF

VECTOR      EQU     $0100               ; the boot ROM calls this address at each vertical blank
STACK       EQU     $02F0               ; 16-bit RAM runs from here to $035F

            MACRO   PLACE(row, column)
            (BACKTAB + %row% * COLUMNS + %column%)
            ENDM
