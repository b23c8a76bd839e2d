; print_decimal: puts an unsigned 16-bit number on the screen, at the right of a field of five.
;
;   In      R0      the number
;           R3      a blank card: the colour bits of a BACKTAB word, with card number 0
;           R4      the address of the field, in BACKTAB or any other 16-bit memory
;   Out     R4      the address after the field
;   Keeps   R3
;
; Each digit is the number of times that its power of ten can be taken away, which is quicker than
; dividing. It is counted directly in card numbers, which a BACKTAB word holds from bit 3 up.

print_decimal PROC
@@step      EQU     1 SHL 3             ; from one card to the next
@@zero      EQU     ('0' - ' ') SHL 3   ; the font begins with the space

            PSHR    R5
            MVII    #@@powers, R5

@@blank:    MVI@    R5,     R1          ; a blank for each power that is greater than the number
            CMPR    R1,     R0
            BC      @@digit
            CMPI    #1,     R1          ; but zero itself is written "0"
            BEQ     @@digit
            MVO@    R3,     R4
            B       @@blank

@@digit:    MOVR    R3,     R2
            ADDI    #@@zero - @@step, R2
@@count:    ADDI    #@@step, R2
            SUBR    R1,     R0
            BC      @@count
            ADDR    R1,     R0          ; give back the subtraction that borrowed
            MVO@    R2,     R4
            MVI@    R5,     R1
            TSTR    R1
            BNEQ    @@digit

            PULR    R7

@@powers:   DECLE   10000, 1000, 100, 10, 1, 0
            ENDP
