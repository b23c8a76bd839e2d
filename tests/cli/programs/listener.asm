; A cartridge whose state depends on all that was ever pressed, and when.
; It halts when the right controller's key 9 is pressed.

LEFT    EQU     $01FF
RIGHT   EQU     $01FE
HISTORY EQU     $0300           ; a checksum of both controllers in every frame
SEEN    EQU     $0301           ; the lines of the left and the right controller, 1 for closed
BOOTS   EQU     $8000           ; on the cartridge, where the boot ROM does not clear it
KEY_9   EQU     $24

        ORG     $4800
        DIS
        MVI     BOOTS,  R0
        INCR    R0
        MVO     R0,     BOOTS
        MVII    #FRAME, R0
        MVO     R0,     $0100
        SWAP    R0
        MVO     R0,     $0101
        MVII    #254,   R0      ; channel A at 894,886.25 * 4 / 32 / 254 = 440.4 Hz
        MVO     R0,     $01F0
        MVII    #$3E,   R0
        MVO     R0,     $01F8
        MVII    #15,    R0
        MVO     R0,     $01FB
        EIS
IDLE:   B       IDLE

FRAME:  MVO     R0,     $0020   ; keep the display on
        MVI     LEFT,   R0
        XORI    #$FF,   R0
        MVO     R0,     SEEN
        MVI     RIGHT,  R1
        XORI    #$FF,   R1
        MVO     R1,     SEEN + 1
        CMPI    #KEY_9, R1
        BEQ     STOP
        SWAP    R1
        ADDR    R1,     R0
        MVI     HISTORY, R1
        SLLC    R1
        ADCR    R1
        ADDR    R1,     R0
        MVO     R0,     HISTORY
        JR      R5

STOP:   HLT

        ORG     BOOTS, BOOTS, "=RW"
        RMB     1
