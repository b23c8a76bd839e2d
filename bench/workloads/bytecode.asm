; A stack machine of the kind that runs a game's scripts: each bytecode goes through a jump table and
; comes back by a return, and its words call each other. R0 = the sum of gcd(n, 360) and of the
; Collatz steps of n, for n from 250 down to 1, 50 times over, mod 65536, at HLT.
        ROMW    16
RETURNS EQU     $0280           ; the bytecode's return stack, through R3; its data stack is R6's
N       EQU     $0200
TOTAL   EQU     $0201
PASSES  EQU     $0202

        ORG     $5000
        MVII    #$0300, R6
        MVII    #RETURNS, R3
        MVII    #main,  R4
next:   MVI@    R4,     R1      ; R0 is the top of the data stack
        ADDI    #codes, R1
        MVII    #next,  R5
        MVI@    R1,     R7

codes:  DECLE   stop, lit, fetch, store, dup, drop, swap, over, plus, minus, half, odd, below
        DECLE   goto, unless, enter, exit
STOP    EQU     0
LIT     EQU     1
FETCH   EQU     2
STORE   EQU     3
DUP     EQU     4
DROP    EQU     5
FLIP    EQU     6
OVER    EQU     7
PLUS    EQU     8
MINUS   EQU     9
HALF    EQU     10
ODD     EQU     11
BELOW   EQU     12
GOTO    EQU     13
UNLESS  EQU     14
ENTER   EQU     15
EXIT    EQU     16

stop:   HLT
lit:    PSHR    R0
        MVI@    R4,     R0
        JR      R5
fetch:  PSHR    R0
        MVI@    R4,     R1
        MVI@    R1,     R0
        JR      R5
store:  MVI@    R4,     R1
        MVO@    R0,     R1
drop:   PULR    R0
        JR      R5
dup:    PSHR    R0
        JR      R5
swap:   PULR    R1
        PSHR    R0
        MOVR    R1,     R0
        JR      R5
over:   PULR    R1
        PSHR    R1
        PSHR    R0
        MOVR    R1,     R0
        JR      R5
minus:  NEGR    R0
plus:   ADD@    R6,     R0
        JR      R5
half:   SLR     R0
        JR      R5
odd:    ANDI    #1,     R0
        JR      R5
below:  SUB@    R6,     R0      ; 1 if the top is less than the word under it
        MVII    #0,     R0
        ADCR    R0
        XORI    #1,     R0
        JR      R5
unless: TSTR    R0
        PULR    R0
        BEQ     goto
        INCR    R4
        JR      R5
enter:  MVI@    R4,     R1
        INCR    R3
        MVO@    R4,     R3
        MOVR    R1,     R4
        JR      R5
goto:   MVI@    R4,     R1
        MOVR    R1,     R4
        JR      R5
exit:   MVI@    R3,     R4
        DECR    R3
        JR      R5

main:   DECLE   LIT, 50, STORE, PASSES
pass:   DECLE   LIT, 250, STORE, N
number: DECLE   FETCH, N, LIT, 360, ENTER, gcd, ENTER, tally, FETCH, N, ENTER, collatz
        DECLE   FETCH, N, ENTER, less, DUP, STORE, N, UNLESS, passed, GOTO, number
passed: DECLE   FETCH, PASSES, ENTER, less, DUP, STORE, PASSES, UNLESS, done, GOTO, pass
done:   DECLE   FETCH, TOTAL, STOP

less:   DECLE   LIT, 1, MINUS, EXIT
tally:  DECLE   FETCH, TOTAL, PLUS, STORE, TOTAL, EXIT
gcd:    DECLE   OVER, OVER, BELOW, UNLESS, sorted, FLIP
sorted: DECLE   OVER, MINUS, DUP, UNLESS, found, GOTO, gcd
found:  DECLE   DROP, EXIT
collatz:
        DECLE   DUP, ENTER, less, UNLESS, found, LIT, 1, ENTER, tally
        DECLE   DUP, ODD, UNLESS, even, DUP, DUP, PLUS, PLUS, LIT, 1, PLUS, GOTO, collatz
even:   DECLE   HALF, GOTO, collatz
