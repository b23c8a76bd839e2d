; A comet bounces around the screen, and a counter says how often. This program has a bug, left in
; on purpose: docs/finding-a-bug.md hunts it down.

            ROMW    16
DISPLAY     EQU     $20
HANDLER     EQU     $100
BACKTAB     EQU     $200
COLUMNS     EQU     20
ROWS        EQU     12
WHITE       EQU     7
STAR        EQU     ('*' - ' ') * 8 + WHITE
TAIL_LENGTH EQU     6

            ORG     $2F0, $2F0, "-RWBN"
stack       RMB     32
clock       RMB     1                   ; counts frames
across      RMB     3                   ; position, speed and last position
down        RMB     3
oldest      RMB     1                   ; which entry of the tail is next to go
tail        RMB     TAIL_LENGTH         ; where on the screen the stars are
bounces     RMB     1

            ORG     $5000
            BIDECLE blank, blank, start, blank, blank, title
            DECLE   $03C0
blank:      DECLE   0, 0, 0, 0, 0, 0, 0
title:      DECLE   2026 - 1900, "Comet", 0

start       PROC
            DIS
            MVII    #stack, R6
            MVII    #BACKTAB, R4
            CLRR    R0
@@clear:    MVO@    R0, R4
            CMPI    #bounces, R4
            BLE     @@clear

            MVII    #@@motion, R5
            MVII    #across, R4
@@copy:     MVI@    R5, R0
            MVO@    R0, R4
            CMPI    #oldest, R4
            BLT     @@copy

            MVII    #on_frame, R0
            MVO     R0, HANDLER
            SWAP    R0
            MVO     R0, HANDLER + 1
            EIS
            B       main
@@motion:   DECLE   2, 1, COLUMNS - 1
            DECLE   1, 1, ROWS - 2
            ENDP

on_frame    PROC
            MVO     R0, DISPLAY
            MVI     clock, R0
            INCR    R0
            MVO     R0, clock
            JR      R5
            ENDP

main        PROC
@@wait:     MVI     clock, R0
            CMPI    #4, R0
            BLT     @@wait
            CLRR    R0
            MVO     R0, clock

            CALL    move
            DECLE   across
            CALL    move
            DECLE   down
            CALL    draw
            MVI     bounces, R0
            CALL    show_count
            B       @@wait
            ENDP

; Moves along the axis that follows the call, and turns round at its ends.
move        PROC
            MVI@    R5, R1
            MOVR    R1, R4
            MVI@    R4, R0
            MVI@    R4, R2
            ADDR    R2, R0
            MVO@    R0, R1
            BEQ     @@turn
            CMP@    R4, R0
            BNEQ    @@done
@@turn:     NEGR    R2
            INCR    R1
            MVO@    R2, R1
            MVI     bounces, R0
            INCR    R0
            MVO     R0, bounces
@@done:     JR      R5
            ENDP

; Draws the comet's head, below the top row.
draw        PROC
            PSHR    R5
            MVI     down, R1
            INCR    R1
            MOVR    R1, R0
            SLL     R0, 2
            ADDR    R1, R0
            SLL     R0, 2
            ADD     across, R0
            ADDI    #BACKTAB, R0
            CALL    grow_tail
            MOVR    R0, R1
            MVII    #STAR, R0
            MVO@    R0, R1
            PULR    PC
            ENDP

; Rubs out the tail's oldest star, and puts the screen address R0 in its place.
grow_tail   PROC
            MVI     oldest, R1
            INCR    R1
            CMPI    #TAIL_LENGTH, R1
            BLE     @@in_range
            CLRR    R1
@@in_range: MVO     R1, oldest
            ADDI    #tail, R1
            MVI@    R1, R2
            MVO@    R0, R1
            CMPI    #BACKTAB, R2
            BLT     @@done
            CLRR    R1
            MVO@    R1, R2
@@done:     JR      R5
            ENDP

; Prints the last three digits of R0 in the top left corner.
show_count  PROC
            MVII    #BACKTAB + 2, R1
@@digit:    MVII    #-1, R2
@@divide:   INCR    R2
            SUBI    #10, R0
            BC      @@divide
            ADDI    #10 + '0' - ' ', R0
            SLL     R0, 2
            SLL     R0, 1
            ADDI    #WHITE, R0
            MVO@    R0, R1
            MOVR    R2, R0
            DECR    R1
            CMPI    #BACKTAB, R1
            BGE     @@digit
            JR      R5
            ENDP
