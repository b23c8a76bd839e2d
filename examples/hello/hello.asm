; Eight balls bounce on an Intellivision. Change anything, and it runs again.
; In the playground, point at an instruction to see what it does, or click
; beside a line number to stop there.

HEIGHT      EQU     24              ; of a bounce, in pixels: try 46
LAG         EQU     5               ; frames between one ball and the next
SKY         EQU     0               ; a colour, 0 to 15

            ROMW    16
            ORG     $102, $102, "-RWBN"
clock       RMB     1               ; a variable, in the console's RAM

            ORG     $5000           ; a cartridge begins with its header
            BIDECLE none, none, start, none, none, title
            DECLE   $03C0
none:       DECLE   0, 0, 0, 0, 0, 0, 0
title:      DECLE   2026 - 1900, "Hello, CP1610!", 0

start:      MVII    #frame, R0      ; have `frame` called 60 times a second
            MVO     R0, $100
            SWAP    R0
            MVO     R0, $101
idle:       B       idle

frame:      MVO     R0, $20         ; keep the display on
            MVII    #SKY, R0
            MVO     R0, $28         ; the background
            MVO     R0, $2C         ; the border
            MVI     clock, R2
            INCR    R2
            MVO     R2, clock
            CLRR    R1              ; R1 counts the sprites, R2 the time

ball:       MOVR    R1, R3          ; sprite n's X is at address n
            MOVR    R1, R0
            SLL     R0, 2
            SLL     R0, 2           ; 16 pixels apart
            ADDI    #$200 + 28, R0  ; $200 makes it visible
            MVO@    R0, R3

            MOVR    R2, R4          ; its Y, from the table, is at 8 + n
            ANDI    #63, R4
            ADDI    #bounce, R4
            MVI@    R4, R0
            ADDI    #8, R3
            MVO@    R0, R3

            MOVR    R1, R4          ; and its looks are at 16 + n
            ADDI    #looks, R4
            MVI@    R4, R0
            ADDI    #8, R3
            MVO@    R0, R3

            ADDI    #shape - looks - 1, R4
            MVI@    R4, R0          ; meanwhile, copy row n of the shape
            ADDI    #$3800 - 16, R3 ; to the graphics RAM
            MVO@    R0, R3

            SUBI    #LAG, R2
            INCR    R1
            CMPI    #8, R1
            BLT     ball

            MVI     $1FF, R0        ; the controller: 255 until it is pressed
            MVO     R0, $1F0        ; let it choose a pitch
            XORI    #255, R0
            BEQ     quiet
            MVII    #10, R0
quiet:      MVO     R0, $1FB        ; the volume
            JR      R5

; The first card of the graphics RAM, in eight colours.
looks:      DECLE   $802, $1804, $1802, $806, $1806, $805, $1801, $1805
shape:      DECLE   %00111100
            DECLE   %01111110
            DECLE   %11011111
            DECLE   %10111111
            DECLE   %11111111
            DECLE   %11111111
            DECLE   %01111110
            DECLE   %00111100

; The assembler works out a parabola.
bounce:     REPEAT  64
t           QSET    $ - bounce
            DECLE   $100 + 47 - HEIGHT * t * (64 - t) / 1024
            ENDR
