; square_root: the square root of an unsigned 16-bit number, rounded down.
;
;   In      R0      the number
;   Out     R0      its root, 0 to 255
;           R1      what is left over: the number minus the root squared
;   Keeps   R3, R4
;
; The root is found a bit at a time, from the top. Adding a bit b to a root r adds 2rb + bb to its
; square, so the bit belongs if that much is still left. R0 holds 2rb, which is halved as b is, and
; so ends as r itself: no step needs to multiply.

square_root PROC
            MOVR    R0,     R1
            CLRR    R0

@@bb        SET     $4000               ; the square of the top bit, 128
            REPEAT  8
            MVII    #@@bb,  R2
            ADDR    R0,     R2          ; R2 = 2rb + bb
            SLR     R0
            CMPR    R2,     R1
            BNC     $ + 5               ; too much: over the next two instructions
            SUBR    R2,     R1
            ADDI    #@@bb,  R0
@@bb        SET     @@bb / 4
            ENDR

            JR      R5
            ENDP
