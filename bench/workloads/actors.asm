; A shoot-em-up's logic: 24 actors, each a state machine run through a jump table, with a sine
; table, hit boxes, random numbers and a controller. R0 = a checksum at HLT.
        ROMW    16
        INCLUDE "vblank.inc"

COUNT   EQU     24
ACTORS  EQU     $8000           ; each has a state, a timer, x and y, in 8.8 fixed point
SEED    EQU     $0200
PLAYER  EQU     $0201
SCORE   EQU     $0202
FRAMES  EQU     $0203
INDEX   EQU     $0204

        ORG     $5000
        MVII    #STACK, R6
        MVII    #$ACE1, R0
        MVO     R0,     SEED
        MVII    #60000, R0
        MVO     R0,     FRAMES
        EIS
frame:  MVI     PAD,    R0
        ANDI    #$1F,   R0
        ADD     PLAYER, R0
        ADDI    #$0135, R0
        MVO     R0,     PLAYER
        CLRR    R0
        MVO     R0,     INDEX
        MVII    #ACTORS, R3
actor:  MOVR    R3,     R4
        MVI@    R4,     R1
        MVI@    R4,     R2
        ADDI    #states, R1
        MVII    #moved, R5
        MVI@    R1,     R7
moved:  CALL    collide
        MVI     INDEX,  R1
        CMPI    #8,     R1
        BGE     hidden
        CALL    show
hidden: MVI     INDEX,  R1
        INCR    R1
        MVO     R1,     INDEX
        ADDI    #4,     R3
        CMPI    #COUNT, R1
        BLT     actor
        MVI     FRAMES, R0
        DECR    R0
        MVO     R0,     FRAMES
        BNEQ    frame
        DIS
        MVI     SCORE,  R0
        XOR     SEED,   R0
        HLT

; A state has R3 at the actor, R2 its timer and R4 at its x.
states: DECLE   spawn, weave, dive, burn

spawn:  PSHR    R5
        CALL    random
        MOVR    R3,     R4
        MVII    #1,     R1
        MVO@    R1,     R4
        MOVR    R0,     R1
        ANDI    #$3F,   R1
        ADDI    #20,    R1
        MVO@    R1,     R4
        MVO@    R0,     R4
        CLRR    R0
        MVO@    R0,     R4
        PULR    R7

weave:  MOVR    R2,     R1
        ANDI    #15,    R1
        ADDI    #sine,  R1
        MVI@    R4,     R0
        ADD@    R1,     R0
        MVI@    R4,     R1
        ADDI    #$0060, R1
        DECR    R2
        BPL     store
        MVII    #2,     R2
        MVO@    R2,     R3
store:  MOVR    R3,     R4
        INCR    R4
        MVO@    R2,     R4
        MVO@    R0,     R4
        MVO@    R1,     R4
        JR      R5

dive:   MVI@    R4,     R0
        MVI     PLAYER, R1
        SUBR    R0,     R1
        SAR     R1,     2
        SAR     R1,     2
        ADDR    R1,     R0
        MVI@    R4,     R1
        ADDI    #$0180, R1
        CMPI    #$6000, R1
        BNC     store
        CLRR    R2
        MVO@    R2,     R3
        JR      R5

burn:   DECR    R2
        BEQ     gone
        DECR    R4
        MVO@    R2,     R4
        JR      R5
gone:   MVO@    R2,     R3
        JR      R5

collide:
        MOVR    R3,     R4
        MVI@    R4,     R0
        CMPI    #3,     R0
        BEQ     miss
        INCR    R4
        MVI@    R4,     R0
        SUB     PLAYER, R0
        BPL     right
        NEGR    R0
right:  CMPI    #$0800, R0
        BC      miss
        MVI@    R4,     R0
        CMPI    #$5000, R0
        BNC     miss
        MOVR    R3,     R4
        MVII    #3,     R0
        MVO@    R0,     R4
        MVII    #12,    R0
        MVO@    R0,     R4
        MVI     SCORE,  R0
        ADDI    #25,    R0
        MVO     R0,     SCORE
miss:   JR      R5

show:   ADDI    #SHADOW, R1
        MOVR    R3,     R4
        MVI@    R4,     R2
        INCR    R4
        MVI@    R4,     R0
        SWAP    R0
        ANDI    #$00FF, R0
        XORI    #$0300, R0
        MVO@    R0,     R1
        ADDI    #8,     R1
        MVI@    R4,     R0
        SWAP    R0
        ANDI    #$007F, R0
        MVO@    R0,     R1
        ADDI    #8,     R1
        SLL     R2,     2
        SLL     R2
        XORI    #$0807, R2
        MVO@    R2,     R1
        JR      R5

random: MVI     SEED,   R0
        MVII    #5,     R1
stir:   SARC    R0
        BNC     even
        XORI    #$B400, R0
even:   ADCR    R0
        DECR    R1
        BNEQ    stir
        ADD     FRAMES, R0
        MVO     R0,     SEED
        JR      R5

sine:   DECLE   0, 98, 181, 237, 256, 237, 181, 98, 0, -98, -181, -237, -256, -237, -181, -98
