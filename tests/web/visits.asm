; Counts its starts in JLP flash memory. The screen is black the first time, then blue, then red.
            CFGVAR  "jlp" = 3
            CFGVAR  "jlpflash" = 1
            ORG     $5000
            BIDECLE none, none, start, none, none, title
            DECLE   $03C0
none:       DECLE   0, 0, 0, 0, 0, 0, 0
title:      DECLE   126, "Visits", 0

            MACRO   store(value, address)
            MVII    #%value%, R0
            MVO     R0, %address%
            ENDM

start:      store($8040, $8025)         ; the buffer
            MVI     $8023, R0           ; the first row
            MVO     R0, $8026
            store($DEC0, $802E)         ; read it; blank flash is all ones
            MVI     $8040, R0
            INCR    R0
            MVO     R0, $8040
            store($BEEF, $802F)         ; erase
            store($C0DE, $802D)         ; write
            DIS
            store(frame, $100)
            store(frame SHR 8, $101)
            EIS
idle:       B       idle

frame:      MVO     R0, $20
            MVI     $8040, R0
            MVO     R0, $2C             ; the border
            JR      R5
