BACKTAB EQU     $200

MACRO at(row, column)
        (BACKTAB + (%row%) * 20 + (%column%))
ENDM

        ORG     $5000
CLEAR   PROC
        MVII    #at(1, 0), R4
        MVII    #20, R1
        CLRR    R0
@@loop: MVO@    R0, R4
        DECR    R1
        BNEQ    @@loop
        JR      R5
        ENDP
MACRO clamp register, most
        CMPI    #%most%, %register%
        BLE     fits.%%
        MVII    #%most%, %register%
fits.%%:
ENDM
        clamp   R0, 99
i       QSET    0
        REPEAT  8
        DECLE   1 SHL i
i       QSET    i + 1
        ENDR
MACRO down n
        IF %n% > 0
        down [%n% - 1]
        ELSE
        DECLE CLASSIFY(R1), DEFINED __FEATURE.MACRO
        ENDI
ENDM
        down 3
        RPT 4
        IF _EXPMAC $ AND 1
        BRKIF 1
        ENDI
        NOP
        ENDR
