; divide: the quotient and remainder of two unsigned 16-bit numbers.
;
;   In      R0      the dividend
;           R1      the divisor
;   Out     R0      the quotient; $FFFF when dividing by zero
;           R2      the remainder; the dividend when dividing by zero
;   Keeps   R1, R3, R4
;
; Long division in binary. The dividend leaves R0 by the top, a bit at a time, into the remainder,
; while the quotient comes in at the bottom. After n steps the remainder has at most n bits, so it
; cannot overflow.

divide      PROC
            CLRR    R2
            ADDR    R0,     R0          ; the dividend's top bit goes into the carry

            REPEAT  16                  ; unrolled: a counter would add 15 cycles a bit
            RLC     R2                  ; bring that bit down
            CMPR    R1,     R2          ; the carry is set if the divisor fits
            BNC     $ + 3               ; over the next instruction
            SUBR    R1,     R2          ; this cannot borrow, so the carry stays set
            RLC     R0                  ; a bit of the quotient in, one of the dividend out
            ENDR

            JR      R5
            ENDP
