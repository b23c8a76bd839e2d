; Calls the first of two banks once through their window, and the second twice.
        ORG     $A000, $C000, "-RWBN"
zero:   NOP
        JR      R5
        ORG     $A000, $C100, "-RWBN"
one:    NOP
        JR      R5
        ORG     $A000, $A000, "=RB"
        RMB     $800
        ORG     $4800
        MVII    #$C0,   R1
        MVO     R1,     $4A
        CALL    $A000
        INCR    R1
        MVO     R1,     $4A
        CALL    $A000
        CALL    $A000
        HLT
