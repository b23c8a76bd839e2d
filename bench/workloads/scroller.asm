; A scrolling game's drawing, for a 10-bit ROM: a level script run by a small interpreter, a tile
; map moved and redrawn through a table, a card animated in graphics RAM, and a decimal score.
; R0 = a checksum at HLT.
        ROMW    10
        INCLUDE "vblank.inc"

SCREEN  EQU     $0200           ; 20 by 12 cards
COLUMN  EQU     $0110           ; the 11 tiles about to scroll in
SCRIPT  EQU     $0321
SCORE   EQU     $0322
TURNS   EQU     $0323
TOTAL   EQU     $0324
GRAM    EQU     $3800

        ORG     $4800
cards:  BIDECLE $0000, $0805, $080D, $1812, $181B, $2826, $0831, $283F
shapes: DECLE   $18, $3C, $7E, $FF, $FF, $7E, $3C, $18, $81, $42, $24, $18, $18, $24, $42, $81
powers: BIDECLE 10000, 1000, 100, 10, 1
; A command is 0 (fill: count, tile), 1 (score: points), 2 (end of column) or 3 (start again).
level:  DECLE   0, 7, 0, 0, 4, 1, 2
        DECLE   0, 5, 0, 0, 1, 6, 0, 5, 2, 1, 15, 2
        DECLE   0, 2, 3, 0, 6, 0, 0, 3, 1, 2
        DECLE   0, 3, 3, 0, 3, 0, 0, 1, 7, 0, 4, 4, 1, 120, 2
        DECLE   0, 9, 0, 0, 2, 5, 2
        DECLE   0, 1, 3, 0, 8, 0, 0, 2, 2, 1, 5, 2, 3

        ORG     $5000
        MVII    #STACK, R6
        MVII    #level, R0
        MVO     R0,     SCRIPT
        MVII    #60000, R0
        MVO     R0,     TURNS
        EIS
turn:   CALL    interpret
        CALL    scroll
        CALL    animate
        MVI     SCORE,  R0
        CALL    decimal
        MVI     TOTAL,  R0
        RLC     R0
        ADD     SCREEN+3, R0
        XOR     SCREEN+130, R0
        XOR     PAD,    R0
        MVO     R0,     TOTAL
        MVI     TURNS,  R1
        DECR    R1
        MVO     R1,     TURNS
        BNEQ    turn
        DIS
        HLT

interpret:
        PSHR    R5
        MVI     SCRIPT, R4
        MVII    #COLUMN, R5
next:   MVI@    R4,     R1
        ADDR    R1,     R1
        ADDR    R1,     R7
        B       fill
        B       score
        B       done
        MVII    #level, R4
        B       next
fill:   MVI@    R4,     R1
        MVI@    R4,     R0
more:   MVO@    R0,     R5
        DECR    R1
        BNEQ    more
        B       next
score:  MVI@    R4,     R0
        ADD     SCORE,  R0
        MVO     R0,     SCORE
        B       next
done:   MVO     R4,     SCRIPT
        PULR    R7

scroll: PSHR    R5
        MVII    #SCREEN+20, R5
        MVII    #COLUMN, R3
row:    MOVR    R5,     R4
        INCR    R4
        MVI@    R4,     R0
        MVO@    R0,     R5
        MVII    #6,     R1
three:  MVI@    R4,     R0
        MVO@    R0,     R5
        MVI@    R4,     R0
        MVO@    R0,     R5
        MVI@    R4,     R0
        MVO@    R0,     R5
        DECR    R1
        BNEQ    three
        MVI@    R3,     R1
        SLL     R1
        ADDI    #cards, R1
        MOVR    R1,     R4
        SDBD
        MVI@    R4,     R0
        MVO@    R0,     R5
        INCR    R3
        CMPI    #COLUMN+11, R3
        BNEQ    row
        PULR    R7

animate:
        MOVR    R5,     R2
        MVI     TURNS,  R4
        ANDI    #8,     R4
        ADDI    #shapes, R4
        MVII    #GRAM,  R5
        MVII    #8,     R1
line:   MVI@    R4,     R0
        MVO@    R0,     R5
        DECR    R1
        BNEQ    line
        JR      R2

decimal:
        PSHR    R5
        MVII    #powers, R4
        MVII    #SCREEN, R5
digit:  SDBD
        MVI@    R4,     R1
        MVII    #15,    R2
count:  INCR    R2
        SUBR    R1,     R0
        BC      count
        ADDR    R1,     R0
        SLL     R2,     2
        SLL     R2
        XORI    #7,     R2
        MVO@    R2,     R5
        DECR    R1
        BNEQ    digit
        PULR    R7
