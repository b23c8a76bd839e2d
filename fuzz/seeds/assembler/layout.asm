PLAYER  STRUCT  $102
@@x     RMB     1               ; PLAYER.x is $102
@@y     RMB     1
        ENDS
        ORG     $8000, $8000, "=RW"     ; RAM on the cartridge
buffer  RMB     256
        ORG     $102, $102, "-RWBN"     ; the console's own RAM: names only
score   RMB     1
        CFGVAR  "name" = "Space Rocks"
        CFGVAR  "build_date" = TODAY_STR_GMT("%Y-%m-%d")
        CFGVAR  "jlp" = 3
        ROMW    10, 1
        ORG     $A000:2
        ERR_IF_OVERWRITTEN 1
        MVII    #far, R0
        INCLUDE "more.asm"
        ORG     $6000, $7000, "+RB,-W"
        MEMATTR $9000, $90FF, "=RWN"
        LISTING "code"
        LISTCOL 2, 4, 40
        SRCFILE "game.bas", 7
far:    JSRD    R4, far
        BEXT    far, 3
        SLLC    R1, 2
        WMSG    "careful"
        SDBD
        MVI@    R4, R1
        END
