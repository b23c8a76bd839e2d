; Adds up the squares of 1 to 4. The tests find lines by the names in their comments.
            ORG     $0200, $0200, "+RW"
total       RMB     1
squares     RMB     4
last        RMB     1

            ORG     $1000
start:      MVII    #$0300, R6          ; first
            MVII    #1,     R1
            MVII    #squares, R4
; before_call
again:      CALL    square              ; call
            MVO@    R0,     R4          ; keep
            ADD     total,  R0
            MVO     R0,     total       ; store
            INCR    R1                  ; count
            CMPI    #5,     R1
            BNEQ    again
            MVO     R0,     start       ; spoil
            HLT                         ; halt

square      PROC
            CLRR    R0                  ; square
            MOVR    R1,     R2          ; second
@@add:      ADDR    R1,     R0
            DECR    R2
            BNEQ    @@add
            JR      R5
            ENDP

forever:    CALL    spin                ; forever
            HLT
spin:       INCR    R0                  ; spin
            B       spin
table:      DECLE   $02B8, 7
