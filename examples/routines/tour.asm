; Three routines on the bare machine, which has no screen: only a CPU and its memory.
; It halts at once. Step backwards from there, or stop at a line and run it again.

            ROMW    16
            ORG     $1000
start:      MVII    #$8000, R6      ; the stack

            MVII    #123, R0
            MVII    #321, R1
            CALL    multiply        ; R0 = 39483

            MVII    #7, R1
            CALL    divide          ; R0 = 5640, and R2 = 3 is left over

            CALL    square_root     ; R0 = 75, and R1 = 15 is left over
            HLT

            INCLUDE "multiply.asm"
            INCLUDE "divide.asm"
            INCLUDE "square_root.asm"
