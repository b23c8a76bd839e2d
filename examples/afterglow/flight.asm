; What moves: the balloon, the stars and the birds. Sprites count from 8 pixels left of the screen
; and 8 above it.

; Lower numbers are drawn in front. A sprite has one colour, so the balloon takes three.
STRIPES     EQU     0
LEFT_HALF   EQU     1
RIGHT_HALF  EQU     2
FIRST_STAR  EQU     3
FIRST_BIRD  EQU     5

BALLOON_X   EQU     20
CEILING     EQU     16 * 256
FLOOR       EQU     76 * 256
GRAVITY     EQU     9
LIFT        EQU     21
RIGHT_EDGE  EQU     168

FLYING      EQU     0
HIDDEN      EQU     $FFFF
BURST_TIME  EQU     16

; Puts the balloon in the middle of the sky and all the flyers beyond the right edge.
launch      PROC
            MVII    #44 * 256, R0
            MVO     R0,     altitude
            CLRR    R0
            MVO     R0,     sinking
            MVO     R0,     touched
            MVII    #flyers, R4         ; at an X of 0, each is about to be sent round again
            MVII    #FLYER_COUNT * FLYER_SIZE, R2
            PSHR    R5
            CALL    fill
            PULR    R7
            ENDP

; Fires the burner if the balloon is heading below the next star.
autopilot   PROC
            MVI     flyers, R0
            MVI     flyers + FLYER_SIZE, R1
            SUBI    #BALLOON_X * 256, R0 ; a star that has gone by wraps round to far away
            SUBI    #BALLOON_X * 256, R1
            MVI     flyers + 1, R2
            CMPR    R0,     R1
            BC      @@aim
            MVI     flyers + FLYER_SIZE + 1, R2

@@aim:      SUBI    #3,     R2
            SWAP    R2
            MVI     sinking, R0         ; where it will be in 16 frames
            SLL     R0,     2
            SLL     R0,     2
            ADD     altitude, R0
            CLRR    R1
            CMPR    R2,     R0
            ADCR    R1
            MVO     R1,     burning
            JR      R5
            ENDP

move_balloon PROC
            MVI     sinking, R1
            MOVR    R1,     R0          ; the air takes a 32nd of the speed
            SAR     R0,     2
            SAR     R0,     2
            SAR     R0
            SUBR    R0,     R1
            ADDI    #GRAVITY, R1
            MVI     burning, R0
            TSTR    R0
            BEQ     @@move
            SUBI    #LIFT,  R1

@@move:     MVI     altitude, R0
            ADDR    R1,     R0
            CMPI    #CEILING, R0
            BLT     @@bounce
            CMPI    #FLOOR, R0
            BGT     @@bounce
            MVO     R0,     altitude
            B       @@moved
@@bounce:   NEGR    R1
            SAR     R1
@@moved:    MVO     R1,     sinking
            ENDP                        ; and on into draw_balloon

draw_balloon PROC
            MVII    #VISIBLE + BALLOON_X, R0
            MVI     timer,  R1          ; it blinks after a hit
            ANDI    #4,     R1
            BEQ     @@x
            SUBI    #VISIBLE, R0
@@x:        ADDI    #WIDE,  R0
            MVO     R0,     sprites + STRIPES
            ADDI    #TOUCHES - WIDE, R0
            MVO     R0,     sprites + LEFT_HALF
            ADDI    #8,     R0
            MVO     R0,     sprites + RIGHT_HALF

            MVI     altitude, R0
            SWAP    R0
            ANDI    #$FF,   R0
            ADDI    #TWO_CARDS + FULL_ROWS, R0
            MVO     R0,     sprites + 8 + STRIPES
            MVO     R0,     sprites + 8 + LEFT_HALF
            ADDI    #MIRRORED, R0
            MVO     R0,     sprites + 8 + RIGHT_HALF

            MVII    #INK(stripes, RED), R0
            MVO     R0,     sprites + 16 + STRIPES
            MVII    #INK(envelope, WHITE), R0
            MVI     burning, R1
            TSTR    R1
            BEQ     @@looks
            MVII    #INK(envelope, YELLOW), R0 ; the flame lights it up
@@looks:    MVO     R0,     sprites + 16 + LEFT_HALF
            MVO     R0,     sprites + 16 + RIGHT_HALF
            JR      R5
            ENDP

; Works on each flyer in turn. Here and below, R3 is the number of its sprite, and is kept.
move_flyers PROC
            PSHR    R5
            MVII    #FIRST_STAR, R3
            MVII    #flyers, R4
@@next:     PSHR    R4
            MVII    #flyer, R1
            MVII    #FLYER_SIZE, R2
            CALL    copy

            CALL    meet_balloon
            CALL    move_flyer
            CALL    draw_flyer

            MVII    #flyer, R4
            PULR    R1
            MVII    #FLYER_SIZE, R2
            CALL    copy
            MOVR    R1,     R4
            INCR    R3
            CMPI    #FIRST_STAR + FLYER_COUNT, R3
            BNEQ    @@next
            PULR    R7
            ENDP

; The STIC has compared the sprites pixel by pixel; all that is left is to look at our bit.
meet_balloon PROC
            MVI     touched, R0
            MOVR    R3,     R1
@@shift:    SARC    R0
            DECR    R1                  ; leaves the carry alone
            BPL     @@shift
            BNC     @@done
            MVI     flyer_phase, R0     ; the news is a frame old, so the same touch comes twice
            CMPI    #FLYING, R0
            BNEQ    @@done
            MVI     flyer_x, R0
            DECR    R0
            CMPI    #(BALLOON_X + 24) * 256, R0
            BC      @@done

            PSHR    R5
            PSHR    R3
            MVII    #@@met, R5
            CMPI    #FIRST_BIRD, R3
            BGE     hit_bird
            MVII    #BURST_TIME, R0
            MVO     R0,     flyer_phase
            B       catch_star
@@met:      PULR    R3
            PULR    R5
@@done:     JR      R5
            ENDP

move_flyer  PROC
            MVI     flyer_phase, R0
            TSTR    R0
            BLE     @@fly
            DECR    R0                  ; a burst hangs in the air until its time is up
            MVO     R0,     flyer_phase
            BEQ     send_round
            JR      R5

@@fly:      MVI     flyer_x, R0
            SUB     flyer_speed, R0
            MVO     R0,     flyer_x
            BEQ     @@gone
            BNC     @@gone
            JR      R5

@@gone:     CMPI    #FIRST_BIRD, R3
            BGE     send_round
            CLRR    R0                  ; a star got away
            MVO     R0,     streak
            ENDP                        ; and on into send_round

; Starts the flyer again from somewhere beyond the right edge.
send_round  PROC
            PSHR    R5
            CALL    random
            ANDI    #63,    R0
            ADDI    #RIGHT_EDGE, R0
            SWAP    R0
            MVO     R0,     flyer_x

            CALL    random
            ANDI    #63,    R0
            ADDI    #18,    R0
            MVI     state,  R1
            CMPI    #title_frame, R1
            BNEQ    @@height
            SLR     R0                  ; stay below the title's words
            ADDI    #40,    R0
@@height:   MVO     R0,     flyer_y

            MOVR    R3,     R4
            ADDR    R3,     R4
            ADDI    #@@kinds - 2 * FIRST_STAR, R4
            MVI     pace,   R1
            MVI@    R4,     R0
            ADDR    R1,     R0
            MVO     R0,     flyer_speed
            MVII    #FLYING, R0
            CMP@    R4,     R1
            BGE     @@phase
            MVII    #HIDDEN, R0
@@phase:    MVO     R0,     flyer_phase
            PULR    R7

; Each flyer's speed at the start, and the pace at which it joins in.
@@kinds:    DECLE   150, 0
            DECLE   190, 0
            DECLE   220, 0
            DECLE   170, 20
            DECLE   270, 60
            ENDP

draw_flyer  PROC
            MOVR    R3,     R4
            ADDI    #sprites, R4
            MVI     flyer_x, R2
            SWAP    R2
            ANDI    #$FF,   R2
            MOVR    R2,     R0
            MVI     flyer_phase, R1
            TSTR    R1
            BMI     @@x
            ADDI    #VISIBLE + TOUCHES, R0
@@x:        MVO@    R0,     R4

            SLR     R2,     2           ; it bobs and flaps as it goes
            ANDI    #7,     R2
            ADDI    #@@bobbing, R2
            MVI@    R2,     R0
            ADD     flyer_y, R0
            ADDI    #FULL_ROWS, R0
            ADDI    #8 - 1, R4
            MVO@    R0,     R4

            MVII    #INK(burst, WHITE), R0
            TSTR    R1
            BNEQ    @@looks
            MVII    #INK(star, YELLOW), R0
            MVII    #INK(star + 8, WHITE), R1
            CMPI    #FIRST_BIRD, R3
            BLT     @@animate
            MVII    #INK(bird, BLACK), R0
            MVII    #INK(bird + 8, BLACK), R1
@@animate:  SUBI    #@@bobbing, R2
            ANDI    #2,     R2
            BEQ     @@looks
            MOVR    R1,     R0
@@looks:    ADDI    #8 - 1, R4
            MVO@    R0,     R4
            JR      R5

@@bobbing:  DECLE   0, 0, 1, 2, 3, 3, 2, 1
            ENDP
