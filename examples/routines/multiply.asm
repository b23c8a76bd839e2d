; multiply: the 32-bit product of two unsigned 16-bit numbers.
;
;   In      R0, R1  the factors
;   Out     R0      the low half of the product, which is right for signed factors too
;           R1      the high half
;   Keeps   R3, R4
;
; Long multiplication in binary, from the top bit of R1 down. The product is doubled for each bit,
; and grows into the room that the bits leave as they are shifted out, so one register holds both.

multiply    PROC
            MOVR    R0,     R2          ; R2 is added for each 1 in the multiplier
            CLRR    R0

            REPEAT  16                  ; unrolled: a counter would add 15 cycles a bit
            ADDR    R0,     R0          ; double R1:R0; unlike a shift, this can be interrupted
            RLC     R1                  ; the multiplier's next bit falls into the carry
            BNC     $ + 4               ; over the next two instructions
            ADDR    R2,     R0
            ADCR    R1
            ENDR

            JR      R5
            ENDP
