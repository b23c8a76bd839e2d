; The built-in boot ROM: as much of an EXEC as a cartridge that looks after itself needs. It resets
; the console, shows the cartridge's title, starts it, and passes interrupts on to it.
;
; A cartridge may come in at $1000, $1014 and $1041. Anywhere else it wants a routine of Mattel's
; EXEC, and the simulator says so: every word left out of this file is 0, which is HLT, and the code
; from $1200 on runs only between a SIN of this ROM and a TCI. Both pulse pins that lead nowhere.

            ROMW    16

; The console.
STIC        EQU     $0000
DISPLAY     EQU     $0020               ; a write during vertical blank shows the next frame
MODE        EQU     $0021               ; a read picks colour stack; a write, foreground/background
COLOURS     EQU     $0028               ; the four of the colour stack, then the border
EDGES       EQU     $0032               ; widens the border at the left and the top
STIC_END    EQU     $0033
VECTOR      EQU     $0100               ; the interrupt handler's address: low byte, then high
SCRATCH_END EQU     $01F0               ; of the 8-bit RAM that begins with the vector
PSG_ENABLE  EQU     $01F8
RIGHT_HAND  EQU     $01FE               ; the controllers read $FF until something is pressed
LEFT_HAND   EQU     $01FF
BACKTAB     EQU     $0200
COLUMNS     EQU     20
ROWS        EQU     12
STACK       EQU     $02F0
GRAM        EQU     $3800
GRAM_SIZE   EQU     512

; The cartridge. Its ROM may be only ten bits wide, so addresses are stored as two bytes.
FIRST_HOOK  EQU     $7000
SECOND_HOOK EQU     $4800
START       EQU     $5004               ; the address of the program
TITLE       EQU     $500A               ; the address of a year since 1900, a name and a 0
FLAGS       EQU     $500C
TITLE_CODE  EQU     $0080               ; the flag that says that code follows that 0
SCREEN      EQU     $500D               ; EDGES, the mode and the five COLOURS to start with

BLACK       EQU     0
RED         EQU     2
TAN         EQU     3
YELLOW      EQU     6
WHITE       EQU     7
PURPLE      EQU     15


; The fixed addresses.

            ORG     $1000
reset:      SIN
            B       power_on

; The CPU has pushed R7. Programs pick this frame apart, and count on these 111 cycles in and 102
; out, so neither the order nor the length of anything here may change.
            ORG     $1004
interrupt:  PSHR    R0
            GSWD    R0
            PSHR    R0
            PSHR    R1
            PSHR    R2
            NOP                         ; a push cannot be interrupted, and the STIC may be waiting
            PSHR    R3
            PSHR    R4
            PSHR    R5
            MVII    #VECTOR, R4
            MVII    #resume, R5         ; the handler is called like any other routine
            NOP
            SDBD
            MVI@    R4,     R7

            ORG     $1014
resume:     PULR    R5
            PULR    R4
            PULR    R3
            PULR    R2
            PULR    R1
            PULR    R0
            RSWD    R0
            PULR    R0
            PULR    R7

FRAME_SIZE  EQU     8                   ; the words that an interrupt leaves on the stack


; The ways into and out of the boot, and what a cartridge is handed to call or return to.

            ORG     $1041
hook_done:  SIN
            B       boot

title_done: SIN
            B       start

leave:      TCI
            JR      R1

idle:       B       idle

; Interrupt handlers. Programs may save the vector and call either from a handler of their own.
keep_display:
            MVO     R0,     DISPLAY
do_nothing: JR      R5


; The boot itself.

            ORG     $1200

; Clears scratch RAM, then gives add-ons and boot hooks the first turn.
power_on    PROC
            DIS
            MVII    #STACK, R6
            MVII    #do_nothing, R0
            CALL    set_handler
            EIS
            MVII    #VECTOR + 2, R4
            MVII    #SCRATCH_END - VECTOR - 2, R1
            CALL    clear
            MVII    #%00111000, R0      ; three tones, no noise, and both ports as inputs
            MVO     R0,     PSG_ENABLE

            MVII    #FIRST_HOOK, R1
            CALL    try_hook
            MVII    #SECOND_HOOK, R1
            CALL    try_hook
            B       boot
            ENDP

; Jumps to R1 if there is an instruction there. Opcodes have ten bits; an empty bus reads $FFFF.
try_hook    PROC
            MVI@    R1,     R0
            ANDI    #$FC00, R0
            BNEQ    do_nothing
            MVII    #hook_done, R5
            B       leave
            ENDP

boot        PROC
            DIS
            MVII    #STACK + 1, R6
            CALL    blank_frame
            CALL    clear_video
            CALL    draw_title          ; leaves R1 just past the name

            MVI     FLAGS,  R0
            ANDI    #TITLE_CODE, R0
            BEQ     start
            MVII    #title_done, R2
            B       enter               ; most programs take over here and never come back
            ENDP

start       PROC
            DIS
            MVII    #STACK + 1, R6      ; whatever the title code did with it
            CALL    show_title

            CALL    blank_frame
            MVII    #SCREEN, R4
            CALL    set_screen
            MVII    #START, R4
            SDBD
            MVI@    R4,     R1
            MVII    #idle,  R2
            B       enter
            ENDP

; Jumps to the cartridge's code at R1, with R2 as its return address and the display kept on.
enter       PROC
            MVII    #keep_display, R0
            CALL    set_handler
            MOVR    R2,     R5
            B       leave
            ENDP


; Interrupts.

; Makes R0 the interrupt handler. No interrupt can come between these three instructions.
set_handler PROC
            MVO     R0,     VECTOR
            SWAP    R0
            MVO     R0,     VECTOR + 1
            JR      R5
            ENDP

; Returns at the start of a vertical blank, with interrupts on and R1 to R3 as they were. Unless
; the caller writes to DISPLAY, the frame stays blank and the STIC and GRAM stay within reach.
blank_frame PROC
            PSHR    R5
            MVII    #@@woken, R0
            CALL    set_handler
            EIS
            B       idle

@@woken:    SUBI    #FRAME_SIZE, R6     ; there is no going back to idle
            MVII    #do_nothing, R0
            PULR    R5
            B       set_handler
            ENDP


; Memory and the STIC.

; Clears the STIC's registers, GRAM and BACKTAB, and picks colour-stack mode.
clear_video PROC
            PSHR    R5
            MVII    #STIC,  R4          ; the sprites
            MVII    #DISPLAY - STIC, R1
            CALL    clear
            MVII    #COLOURS, R4        ; colours, scrolling and edges
            MVII    #STIC_END - COLOURS, R1
            CALL    clear
            MVI     MODE,   R0
            MVII    #GRAM,  R4
            MVII    #GRAM_SIZE, R1
            CALL    clear
            MVII    #BACKTAB, R4
            MVII    #ROWS * COLUMNS, R1
            PULR    R5
            B       clear
            ENDP

; Write 0, or R0, to the R1 words at R4.
clear:      CLRR    R0
fill:       MVO@    R0,     R4
            DECR    R1
            BNEQ    fill
            JR      R5

; Sets the STIC from seven words at R4, laid out like the header's SCREEN.
set_screen  PROC
            MVI@    R4,     R0
            MVO     R0,     EDGES
            MVI     MODE,   R0
            MVI@    R4,     R0
            TSTR    R0
            BEQ     @@colours
            MVO     R0,     MODE

@@colours:  MVII    #COLOURS, R1
@@next:     MVI@    R4,     R0
            MVO@    R0,     R1
            INCR    R1
            CMPI    #COLOURS + 5, R1
            BNEQ    @@next
            JR      R5
            ENDP


; The title screen: the name and the year, between bands of colour.
;
; Title code often writes its author over row 3, and over row 10 from the year on, where the
; original has Mattel's name. Some turns all the text on those rows and between them black. So they
; hold nothing but text, on a colour that suits black as well as white.

NAME_ROW    EQU     BACKTAB + 6 * COLUMNS
YEAR_PLACE  EQU     BACKTAB + 10 * COLUMNS + 8
RULE        EQU     ('~' - ' ') SHL 3
TITLE_TIME  EQU     120                 ; frames

; A card of coloured squares, with one colour in its upper half and another in its lower. Colour 7
; lets the background through.
            MACRO   HALVES(upper, lower)
            ($1000 + %upper% * 9 + %lower% * $40 + (%lower% AND 3) * $200 + %lower% / 4 * $2000)
            ENDM

; Draws the screen in BACKTAB. Returns the address after the name's closing 0 in R1.
draw_title  PROC
            PSHR    R5
            MVII    #@@bands, R3
@@band:     MOVR    R3,     R5
            MVI@    R5,     R4
            MVI@    R5,     R1
            MVI@    R5,     R0
            MOVR    R5,     R3
            CALL    fill
            CMPI    #@@end, R3
            BNEQ    @@band

            MVII    #TITLE, R4
            SDBD
            MVI@    R4,     R3
            MVI@    R3,     R0
            CALL    draw_year
            INCR    R3
            PULR    R5
            B       draw_name

@@bands:    DECLE   BACKTAB, COLUMNS, HALVES(TAN, YELLOW)
            DECLE   BACKTAB + COLUMNS, COLUMNS, HALVES(RED, 7)
            DECLE   BACKTAB + 8 * COLUMNS + 7, 6, RULE + YELLOW
            DECLE   BACKTAB + 11 * COLUMNS, COLUMNS, HALVES(7, RED)
@@end:
            ENDP

; Draws the year R0 + 1900, counting each digit by subtraction. Keeps R3.
draw_year   PROC
            PSHR    R5
            ADDI    #1900,  R0
            MVII    #YEAR_PLACE, R4
            MVII    #@@powers, R5
@@digit:    MVI@    R5,     R1
            MVII    #(('0' - ' ' - 1) SHL 3) + WHITE, R2
@@count:    ADDI    #1 SHL 3, R2
            SUBR    R1,     R0
            BC      @@count
            ADDR    R1,     R0
            MVO@    R2,     R4
            DECR    R1
            BNEQ    @@digit
            PULR    R7

@@powers:   DECLE   1000, 100, 10, 1
            ENDP

; Centres as much of the string at R3 as fits. Returns the address after its closing 0 in R1.
draw_name   PROC
            MOVR    R3,     R4
@@measure:  MVI@    R4,     R0
            TSTR    R0
            BNEQ    @@measure
            MOVR    R4,     R1

            MVII    #COLUMNS + 1, R2    ; R2 = the columns to spare
            ADDR    R3,     R2
            SUBR    R1,     R2
            BPL     @@centre
            CLRR    R2
@@centre:   SLR     R2
            MVII    #NAME_ROW, R4
            ADDR    R2,     R4

@@next:     MVI@    R3,     R0
            TSTR    R0
            BEQ     @@done
            SUBI    #' ',   R0          ; the font begins with the space
            ANDI    #$FF,   R0
            SLL     R0,     2
            SLL     R0
            ADDI    #WHITE, R0
            MVO@    R0,     R4
            INCR    R3
            CMPI    #NAME_ROW + COLUMNS, R4
            BNEQ    @@next
@@done:     JR      R5
            ENDP

; Shows the title until it is time, or a key is pressed. Only now does it get its colours: a program
; that takes over in its title code finds the STIC clear.
show_title  PROC
            PSHR    R5
            MVII    #TITLE_TIME, R3
@@frame:    CALL    blank_frame
            MVII    #@@screen, R4
            CALL    set_screen
            MVO     R0,     DISPLAY
            MVI     LEFT_HAND, R0
            AND     RIGHT_HAND, R0
            CMPI    #$FF,   R0
            BNEQ    @@done
            DECR    R3
            BNEQ    @@frame
@@done:     PULR    R7

@@screen:   DECLE   0, 0, PURPLE, PURPLE, PURPLE, PURPLE, BLACK
            ENDP
