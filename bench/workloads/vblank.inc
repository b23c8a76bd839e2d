; The interrupt handler of the game-shaped workloads: it copies the sprite registers to the display
; chip and plays a tune. It touches nothing that the main program reads, so the result is the same
; with and without interrupts.
STIC    EQU     $0000
PSG     EQU     $01F0
PAD     EQU     $01FF
SHADOW  EQU     $0300           ; 24 sprite registers
TICKS   EQU     $0320
STACK   EQU     $0340

        ORG     $1004
        PSHR    R0
        GSWD    R0
        PSHR    R0
        PSHR    R1
        PSHR    R4
        PSHR    R5
        MVO     R0,     STIC+$20
        MVII    #SHADOW, R4
        MVII    #STIC,  R5
        MVII    #8,     R1
sprite: MVI@    R4,     R0
        MVO@    R0,     R5
        MVI@    R4,     R0
        MVO@    R0,     R5
        MVI@    R4,     R0
        MVO@    R0,     R5
        DECR    R1
        BNEQ    sprite
        MVI     TICKS,  R1
        INCR    R1
        MVO     R1,     TICKS
        SLR     R1,     2
        ANDI    #7,     R1
        SDBD
        ADDI    #tune,  R1
        MVI@    R1,     R0
        MVO     R0,     PSG
        SWAP    R0
        MVO     R0,     PSG+4
        PULR    R5
        PULR    R4
        PULR    R1
        PULR    R0
        RSWD    R0
        PULR    R0
        PULR    R7
tune:   DECLE   428, 381, 339, 320, 285, 254, 227, 214
