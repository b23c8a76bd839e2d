; The rules: the title, the game and its end, and the words and numbers on the screen.

LIVES       EQU     3
LONGEST_STREAK EQU  5
TOP_PACE    EQU     240
MESSAGE     EQU     PLACE(4, 0)

; The title. The balloon flies by itself until a key goes down.

begin_title PROC
            PSHR    R5
            MVII    #title_frame, R0
            MVO     R0,     state
            CLRR    R0
            MVO     R0,     streak
            MVO     R0,     timer
            MVII    #TOP_PACE / 4, R0
            MVO     R0,     pace
            CALL    launch
            MVII    #with_logo, R4
            CALL    paint
            PULR    R7
            ENDP

title_frame PROC
            PSHR    R5
            CALL    autopilot
            MVI     clock,  R0          ; a new message every 128 frames
            ADDR    R0,     R0
            SWAP    R0
            ANDI    #3,     R0
            ADDI    #@@messages, R0
            MOVR    R0,     R1
            MVI@    R1,     R4
            CALL    say

            MVI     pressed, R2
            CALL    read_keys
            PULR    R5
            TSTR    R0
            BEQ     @@done
            TSTR    R2                  ; a key still held from the last game does not count
            BEQ     begin_game
@@done:     JR      R5

@@messages: DECLE   @@press, @@catch, @@avoid, @@hold
@@press:    DECLE   "PRESS A KEY!", 0
@@catch:    DECLE   "CATCH STARS", 0
@@avoid:    DECLE   "DODGE BIRDS", 0
@@hold:     DECLE   "HOLD TO RISE", 0
            ENDP

; The game.

begin_game  PROC
            PSHR    R5
            MVII    #game_frame, R0
            MVO     R0,     state
            MVI     clock,  R0          ; the player's timing is our only source of chance
            MVO     R0,     seed
            CLRR    R0
            MVO     R0,     score
            MVO     R0,     streak
            MVO     R0,     pace
            MVII    #LIVES, R0
            MVO     R0,     lives
            CALL    launch
            MVII    #no_logo, R4
            CALL    paint
            MVII    #nothing, R4
            CALL    say
            CALL    draw_status
            PULR    R7
            ENDP

game_frame  PROC
            PSHR    R5
            CALL    read_keys
            MVO     R0,     burning
            MVI     timer,  R0
            DECR    R0
            BMI     @@done
            MVO     R0,     timer
@@done:     PULR    R7
            ENDP

; A star is worth ten points for each in the streak.
catch_star  PROC
            MVI     streak, R1
            CMPI    #LONGEST_STREAK, R1
            BEQ     @@ring
            INCR    R1
            MVO     R1,     streak
@@ring:     MVII    #CHIME_TIME, R0
            MVO     R0,     chime
            MVI     state,  R0
            CMPI    #game_frame, R0
            BNEQ    @@done

            MVI     score,  R0
@@add:      ADDI    #10,    R0
            BC      @@faster            ; the score stops short of wrapping round
            MVO     R0,     score
            DECR    R1
            BNEQ    @@add

@@faster:   MVI     pace,   R0
            CMPI    #TOP_PACE, R0
            BGE     draw_status
            ADDI    #4,     R0
            MVO     R0,     pace
            B       draw_status
@@done:     JR      R5
            ENDP

hit_bird    PROC
            MVI     state,  R0
            CMPI    #game_frame, R0
            BNEQ    @@done
            MVI     timer,  R0
            TSTR    R0
            BNEQ    @@done

            MVO     R0,     streak
            MVII    #CRASH_TIME, R0
            MVO     R0,     crash
            MVII    #120,   R0
            MVO     R0,     timer
            MVI     lives,  R0
            DECR    R0
            MVO     R0,     lives
            BEQ     begin_ending
            B       draw_status
@@done:     JR      R5
            ENDP

; The end. The balloon drifts down, and the title returns.

begin_ending PROC
            PSHR    R5
            MVII    #ending_frame, R0
            MVO     R0,     state
            MVII    #200,   R0
            MVO     R0,     timer
            CLRR    R0
            MVO     R0,     burning
            MVII    #@@over, R4
            MVI     score,  R0
            CMP     best,   R0
            BNC     @@say
            BEQ     @@say
            MVO     R0,     best
            MVII    #@@record, R4
@@say:      CALL    say
            CALL    draw_status
            PULR    R7

@@over:     DECLE   "GAME  OVER", 0
@@record:   DECLE   "A NEW BEST", 0
            ENDP

ending_frame PROC
            PSHR    R5
            CALL    read_keys
            PULR    R5
            MVI     timer,  R0
            DECR    R0
            MVO     R0,     timer
            BEQ     begin_title
            JR      R5
            ENDP

; Sets `pressed` and R0 from both controllers. Keeps the other registers.
read_keys   PROC
            MVI     LEFT_HAND, R0
            AND     RIGHT_HAND, R0
            XORI    #$FF,   R0
            MVO     R0,     pressed
            JR      R5
            ENDP

; The top row: the score, a heart for each life, and the best score.
draw_status PROC
            PSHR    R5
            MVI     score,  R0
            MVII    #WHITE, R3
            MVII    #PLACE(0, 0), R4
            CALL    print_decimal
            MVI     best,   R0
            MVII    #TAN,   R3
            MVII    #PLACE(0, 14), R4
            CALL    print_decimal

            MVII    #PLACE(0, 9), R4
            MVII    #INK(heart, PINK), R0
            CLRR    R1
@@heart:    CMP     lives,  R1
            BLT     @@draw
            CLRR    R0
@@draw:     MVO@    R0,     R4
            INCR    R1
            CMPI    #LIVES, R1
            BNEQ    @@heart
            PULR    R7
            ENDP

; Replaces the message with the string at R4, centred. Each place is written just once, so that
; nothing flickers if the STIC reads the row meanwhile.
say         PROC
            MOVR    R4,     R3
@@measure:  MVI@    R4,     R0
            TSTR    R0
            BNEQ    @@measure
            MVII    #COLUMNS + 2, R2
            ADDR    R3,     R2
            SUBR    R4,     R2
            SLR     R2                  ; the margin on the left

            MVII    #MESSAGE, R4
@@place:    CLRR    R0
            DECR    R2
            BPL     @@draw
            ADD@    R3,     R0
            BEQ     @@draw              ; stay on the closing 0
            INCR    R3
            SUBI    #' ',   R0          ; the font is ASCII from the space on
            SLL     R0,     2
            SLL     R0
            ADDI    #WHITE, R0
@@draw:     MVO@    R0,     R4
            CMPI    #MESSAGE + COLUMNS, R4
            BNEQ    @@place
            JR      R5
            ENDP
