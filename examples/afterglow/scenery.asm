; The background: a sunset that stands still, and a sea and a shore that slide past it.

; Loads GRAM, sets the colours and paints the background. The screen must be blank.
load_scenery PROC
            PSHR    R5
            MVII    #still_art, R4
            MVII    #GRAM,  R1
            MVII    #still_art_end - still_art, R2
            CALL    copy

            MVI     MODE,   R0
            MVII    #@@colours, R4
            MVII    #COLOURS, R1
            MVII    #5,     R2
            CALL    copy

            CLRR    R0
            MVII    #BACKTAB, R4
            MVII    #ROWS * COLUMNS, R2
            CALL    fill
            MVII    #sunset, R4
            PULR    R5
            B       paint               ; its return serves as ours

@@colours:  DECLE   BLUE, PURPLE, ORANGE, BLUE, BLACK
            ENDP

; A stroke covers `length` places with a picture that is `width` cards wide, over and over.
            MACRO   STROKE row, column, length, card, width
            DECLE   PLACE(%row%, %column%), %length%, %card%, %width%
            ENDM

; There are only four backgrounds, but a card's own colour can be any: the pink is all foreground.
sunset:     STROKE  3,  0,  20, [INK(fade_out, BLUE)], 1
            STROKE  5,  0,  20, [INK(fade_in, PINK)], 1
            STROKE  6,  0,  20, [INK(fade_out, PINK)], 1
            STROKE  7,  12, 4,  [INK(sun, YELLOW)], 4
            STROKE  8,  12, 4,  [INK(sun + 4 * 8, YELLOW)], 4
            STROKE  8,  6,  5,  [INK(island, PURPLE)], 5
            STROKE  8,  18, 2,  [INK(island, PURPLE)], 5
            STROKE  9,  0,  20, [INK(far_sea_cards, LILAC)], 4
            STROKE  9,  12, 4,  [INK(far_sea_cards, YELLOW)], 4
            STROKE  10, 0,  20, [INK(near_sea_cards, LILAC)], 4
            STROKE  10, 12, 4,  [INK(near_sea_cards, ORANGE)], 4
            STROKE  11, 0,  20, [INK(shore_cards, BLACK)], 8
            STROKE  3,  0,  1,  [INK(fade_out, BLUE) + NEXT_COLOUR], 1
            STROKE  6,  0,  1,  [INK(fade_out, PINK) + NEXT_COLOUR], 1
            STROKE  9,  0,  1,  [INK(far_sea_cards, LILAC) + NEXT_COLOUR], 1
            DECLE   0

with_logo:  STROKE  1,  5,  10, [INK(logo, YELLOW)], 10
            STROKE  2,  5,  10, [INK(logo + 10 * 8, ORANGE)], 10
            DECLE   0

no_logo:    STROKE  1,  5,  10, 0, 1
            STROKE  2,  5,  10, 0, 1
            STROKE  1,  9,  1,  [INK(speck, LILAC)], 1
            STROKE  2,  6,  1,  [INK(specks, LILAC)], 1
            STROKE  2,  12, 1,  [INK(speck, WHITE)], 1
            DECLE   0

; Paints the list of strokes at R4, which ends with a 0.
paint       PROC
            PSHR    R5
@@stroke:   MVI@    R4,     R5          ; the place
            TSTR    R5
            BEQ     @@done
            MVI@    R4,     R2          ; the length
@@picture:  MVI@    R4,     R0          ; the first card
            MVI@    R4,     R1          ; the width
@@card:     MVO@    R0,     R5
            ADDI    #8,     R0
            DECR    R2
            BEQ     @@stroke
            DECR    R1
            BNEQ    @@card
            SUBI    #2,     R4
            B       @@picture
@@done:     PULR    R7
            ENDP

; Gives one of the far stars a new colour, now and then.
twinkle     PROC
            MVI     clock,  R1
            ANDI    #7,     R1
            BNEQ    @@done
            PSHR    R5
            CALL    random
            PULR    R5
            MOVR    R0,     R4
            ANDI    #6,     R4
            ADDI    #@@stars, R4
            MVI@    R4,     R2
            MVI@    R4,     R1
            ANDI    #$10,   R0
            BEQ     @@draw
            XORI    #INK(speck, LILAC) XOR INK(speck, WHITE), R1
@@draw:     MVO@    R1,     R2
@@done:     JR      R5

@@stars:    DECLE   PLACE(1, 1), INK(specks, LILAC)
            DECLE   PLACE(2, 3), INK(speck, LILAC)
            DECLE   PLACE(1, 16), INK(speck, LILAC)
            DECLE   PLACE(2, 18), INK(specks, LILAC)
            ENDP

; The STIC can scroll only the whole screen. To move a row by itself we leave BACKTAB alone and
; redraw the row's cards in GRAM, one row in a frame. The nearer a row, the more often it moves.
; R0 is the clock.
scroll_scenery PROC
            SARC    R0
            BNC     @@shore             ; every second frame
            SARC    R0
            BNC     @@near              ; every fourth
            SARC    R0
            BNC     @@far               ; every eighth
            JR      R5

@@shore:    MVII    #shore, R1
            MVII    #GRAM + shore_cards - still_art, R4
            MVII    #8,     R2
            B       draw_panorama
@@near:     MVII    #near_sea, R1
            MVII    #GRAM + near_sea_cards - still_art, R4
            MVII    #4,     R2
            B       draw_panorama
@@far:      MVII    #far_sea, R1
            MVII    #GRAM + far_sea_cards - still_art, R4
            MVII    #4,     R2
            B       draw_panorama
            ENDP

; Fills R2 cards at R4 with the panorama at R1, which is as many wide, from its pixel R0 on.
draw_panorama PROC
            PSHR    R5
            PSHR    R1
            MOVR    R2,     R3
            SLL     R3,     2
            SLL     R3,     2
            SLL     R3,     2
            DECR    R3                  ; the panorama's size in words, as a mask
            SLL     R0,     2
            SLL     R0                  ; eight words for each pixel

@@card:     ANDR    R3,     R0
            PULR    R5
            PSHR    R5
            ADDR    R0,     R5
            REPEAT  8
            MVI@    R5,     R1
            MVO@    R1,     R4
            ENDR
            ADDI    #8 * 8, R0
            DECR    R2
            BNEQ    @@card

            PULR    R1
            PULR    R7
            ENDP
