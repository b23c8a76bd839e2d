; What the stand-in compiler puts before a program: a cartridge's header, and its start.
intybasic_keypad: EQU 0
        ROMW    16
        ORG     $5000
        BIDECLE _none, _none, _start, _none, _none, _title
        DECLE   $03C0
_none:  DECLE   0, 0, 0, 0, 0, 0, 0
_title: DECLE   126, "BASIC", 0
_start: MVII    #_interrupt, R0
        MVO     R0, $100
        SWAP    R0
        MVO     R0, $101
        CLRR    R0
        MVO     R0, _frame
        EIS
