; What the stand-in compiler puts after a program: as much of a runtime as WAIT and FRAME need.
_end:   B       _end

_wait:  PROC
        MVI     _frame, R0
@@same: CMP     _frame, R0
        BEQ     @@same
        JR      R5
        ENDP

_interrupt: PROC
        MVO     R0, $20
        MVI     _frame, R0
        INCR    R0
        MVO     R0, _frame
        JR      R5
        ENDP

        ORG     $318, $318, "-RWBN"
_frame: RMB     1
_col0:  RMB     1
