; Afterglow: fly a balloon into the sunset, catch the stars and keep clear of the birds.
; Hold any key to fire the burner. Stars caught in a row are worth more.
;
;     cp1610 play afterglow.asm
;
; This file is the frame that every cartridge has: a header, the start, an interrupt handler and a
; main loop. Routines are called with CALL, which leaves the return address in R5, and may change
; any register unless they say otherwise.

            CFGVAR  "name" = "Afterglow"
            CFGVAR  "license" = "MIT"
            ROMW    16
            INCLUDE "console.asm"

; Variables. The attributes say that the console has this memory, so the cartridge need not.
            ORG     STACK + 32, STACK + 32, "-RWBN"
variables:
clock       RMB     1                   ; counts frames
seed        RMB     1
pressed     RMB     1                   ; not 0 while a key is held
state       RMB     1                   ; the routine that runs the next frame
timer       RMB     1                   ; frames until the balloon can be hit, or the title returns
score       RMB     1
best        RMB     1
lives       RMB     1
streak      RMB     1                   ; stars caught since one was missed
pace        RMB     1                   ; grows with each star, and brings faster and more birds
altitude    RMB     1                   ; the balloon's Y, in 256ths of a pixel
sinking     RMB     1                   ; what is added to that in each frame
burning     RMB     1
touched     RMB     1                   ; a bit for each sprite that met the balloon
sprites     RMB     3 * 8               ; the STIC's X, Y and looks, waiting for vertical blank

; Stars and birds are flyers. Each in turn is copied here to be worked on.
flyer:
flyer_x     RMB     1                   ; in 256ths of a pixel
flyer_y     RMB     1
flyer_speed RMB     1
flyer_phase RMB     1                   ; FLYING, HIDDEN, or the frames that its burst has to go
FLYER_SIZE  EQU     $ - flyer
FLYER_COUNT EQU     5
flyers      RMB     FLYER_COUNT * FLYER_SIZE

beat        RMB     1                   ; the place in the tune
beat_age    RMB     1                   ; frames since that beat began
note_age    RMB     1                   ; and since the melody's note did
chime       RMB     1                   ; frames that each effect has to go
crash       RMB     1
variables_end:

; The header, where the boot ROM looks for it.
            ORG     $5000
            BIDECLE nothing, nothing    ; pictures and timers, for games built on Mattel's EXEC
            BIDECLE start
            BIDECLE nothing, one        ; more pictures
            BIDECLE title
            DECLE   $03C0               ; "run the code that follows the title"
nothing:    DECLE   0, 0                ; the first screen: plain edges, colour-stack mode,
one:        DECLE   1, 1, 1, 1, 1       ; and all in blue

title:      DECLE   2026 - 1900, "Afterglow", 0

; We have a title screen of our own, so we take over here. GRAM can be loaded at leisure only while
; the screen is blank, so first wait for an interrupt and leave DISPLAY alone.
start       PROC
            MVII    #@@blank, R0
            CALL    set_handler
@@wait:     B       @@wait

@@blank:    MVII    #STACK, R6          ; we are not going back
            MVII    #no_handler, R0
            CALL    set_handler
            CLRR    R0
            MVII    #variables, R4
            MVII    #variables_end - variables, R2
            CALL    fill
            CALL    load_scenery
            CALL    begin_title
            MVII    #vertical_blank, R0
            CALL    set_handler
            ENDP                        ; and on into main_loop

main_loop   PROC
            MVI     clock,  R0
@@wait:     CMP     clock,  R0
            BEQ     @@wait

            MVII    #@@rest, R5         ; a call through a variable
            MVI     state,  R7

@@rest:     CALL    move_balloon
            CALL    move_flyers
            CALL    twinkle
            CALL    play_music
            CALL    play_effects
            B       main_loop
            ENDP

; The interrupt handler does only what cannot be done later: the STIC shuts us out after about
; 2,000 cycles, and GRAM after 3,700. The boot ROM has saved the registers.
vertical_blank PROC
            PSHR    R5
            MVO     R0,     DISPLAY

            MVI     COLLISIONS + LEFT_HALF, R0
            MVI     COLLISIONS + RIGHT_HALF, R1
            COMR    R0                  ; there is no OR, but De Morgan knew a way
            COMR    R1
            ANDR    R1,     R0
            COMR    R0
            MVO     R0,     touched
            CLRR    R0
            MVO     R0,     COLLISIONS + LEFT_HALF
            MVO     R0,     COLLISIONS + RIGHT_HALF

            MVII    #sprites, R4
            MVII    #SPRITE_X, R1
            MVII    #3 * 8, R2
            CALL    copy

            MVI     clock,  R0
            INCR    R0
            MVO     R0,     clock
            CALL    scroll_scenery
            PULR    R7
            ENDP

; Makes R0 the interrupt handler. The vector is in 8-bit memory, so it takes two words.
set_handler PROC
            MVO     R0,     VECTOR
            SWAP    R0
            MVO     R0,     VECTOR + 1
            JR      R5
            ENDP

no_handler: JR      R5

; Copies R2 words from R4 to R1. Keeps R3.
copy        PROC
            MVI@    R4,     R0
            MVO@    R0,     R1
            INCR    R1
            DECR    R2
            BNEQ    copy
            JR      R5
            ENDP

; Writes R0 to R2 words at R4.
fill        PROC
            MVO@    R0,     R4
            DECR    R2
            BNEQ    fill
            JR      R5
            ENDP

; Returns random bits in R0, by eight steps of a shift register with feedback. Keeps R2 to R4.
random      PROC
            MVI     seed,   R0
            MVII    #8,     R1
@@step:     ADDR    R0,     R0
            BC      @@next              ; feeding back on a 0 lets the seed start as 0
            XORI    #$1021, R0
@@next:     DECR    R1
            BNEQ    @@step
            MVO     R0,     seed
            JR      R5
            ENDP

            INCLUDE "art.asm"
            INCLUDE "scenery.asm"
            INCLUDE "game.asm"
            INCLUDE "flight.asm"
            INCLUDE "sound.asm"
            INCLUDE "../routines/print_decimal.asm"
