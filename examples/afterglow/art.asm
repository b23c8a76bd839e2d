; The pictures, and the macros with which the assembler turns them into cards.

art_rows    QSET    0

; One row of a picture.
            MACRO   PIXELS text
            ; For each pixel, note the byte that begins there, wrapping round at the edge.
art_width   QSET    STRLEN(%text%)
art_byte    QSET    0
art_x       QSET    -7
            REPEAT  art_width + 7
art_lit     QSET    ASC(%text%, (art_x + 7) MOD art_width) = '#'
art_byte    QSET    (art_byte * 2 + art_lit) AND $FF
            IF      art_x >= 0
art_bytes[art_rows * art_width + art_x] QSET art_byte
            ENDI
art_x       QSET    art_x + 1
            ENDR
art_rows    QSET    art_rows + 1
            ENDM

; The end of a picture.
            MACRO   CUT_EVERY step
            ; Store a card for every `step` pixels across each band of eight rows.
art_card    QSET    0
art_across  QSET    art_width / %step%
            REPEAT  art_across * art_rows / 8
art_x       QSET    (art_card / art_across) * 8 * art_width + (art_card MOD art_across) * %step%
            REPEAT  8
            DECLE   art_bytes[art_x]
art_x       QSET    art_x + art_width
            ENDR
art_card    QSET    art_card + 1
            ENDR
art_rows    QSET    0
            ENDM

; The word that shows a picture's first card in a colour, in BACKTAB or as a sprite. A card is eight
; words here and its number is shifted by three there, so the offset serves as it is.
            MACRO   INK(picture, colour)
            (FROM_GRAM + %picture% - still_art + (%colour% AND 7) + (%colour% AND 8) * $200)
            ENDM

; These are copied to GRAM once. A sprite of two cards must begin at an even one.
still_art:

; The left half of the balloon.
envelope:
            PIXELS  ".....###"
            PIXELS  "...#####"
            PIXELS  "..######"
            PIXELS  ".#######"
            PIXELS  ".#######"
            PIXELS  ".#######"
            PIXELS  ".#######"
            PIXELS  "..######"
            PIXELS  "..######"
            PIXELS  "...#####"
            PIXELS  "....####"
            PIXELS  ".....###"
            PIXELS  ".....#.."
            PIXELS  "......#."
            PIXELS  "........"
            PIXELS  "........"
            CUT_EVERY 8

; Drawn over both halves, at double width.
stripes:
            PIXELS  "........"
            PIXELS  "...##..."
            PIXELS  "..#..#.."
            PIXELS  "..#..#.."
            PIXELS  "..#..#.."
            PIXELS  "..#..#.."
            PIXELS  "..#..#.."
            PIXELS  "..#..#.."
            PIXELS  "..#..#.."
            PIXELS  "..#..#.."
            PIXELS  "...##..."
            PIXELS  "...##..."
            PIXELS  "........"
            PIXELS  "........"
            PIXELS  "...##..."
            PIXELS  "...##..."
            CUT_EVERY 8

bird:
            PIXELS  "#......#........"
            PIXELS  "##....##........"
            PIXELS  ".##..##..##..##."
            PIXELS  "..####..########"
            PIXELS  "...##...#..##..#"
            PIXELS  "...........##..."
            PIXELS  "................"
            PIXELS  "................"
            CUT_EVERY 8

star:
            PIXELS  "...#.......#...."
            PIXELS  "...#.......#...."
            PIXELS  "..###.....###..."
            PIXELS  "#######.#######."
            PIXELS  ".#####....###..."
            PIXELS  "..###......#...."
            PIXELS  ".##.##.....#...."
            PIXELS  ".#...#.........."
            CUT_EVERY 8

burst:
            PIXELS  "...#...."
            PIXELS  ".#...#.."
            PIXELS  "........"
            PIXELS  "#..#..#."
            PIXELS  "........"
            PIXELS  ".#...#.."
            PIXELS  "...#...."
            PIXELS  "........"
            CUT_EVERY 8

heart:
            PIXELS  "........"
            PIXELS  ".##.##.."
            PIXELS  "#######."
            PIXELS  "#######."
            PIXELS  ".#####.."
            PIXELS  "..###..."
            PIXELS  "...#...."
            PIXELS  "........"
            CUT_EVERY 8

speck:
            PIXELS  "........"
            PIXELS  "........"
            PIXELS  "........"
            PIXELS  "....#..."
            PIXELS  "........"
            PIXELS  "........"
            PIXELS  "........"
            PIXELS  "........"
            CUT_EVERY 8

specks:
            PIXELS  "........"
            PIXELS  ".#......"
            PIXELS  "........"
            PIXELS  "........"
            PIXELS  "........"
            PIXELS  "........"
            PIXELS  "......#."
            PIXELS  "........"
            CUT_EVERY 8

fade_in:
            PIXELS  "........"
            PIXELS  "#...#..."
            PIXELS  "..#...#."
            PIXELS  "#.#.#.#."
            PIXELS  ".#.#.#.#"
            PIXELS  "###.###."
            PIXELS  "#.###.##"
            PIXELS  "########"
            CUT_EVERY 8

fade_out:
            PIXELS  "########"
            PIXELS  ".###.###"
            PIXELS  "##.###.#"
            PIXELS  ".#.#.#.#"
            PIXELS  "#.#.#.#."
            PIXELS  "...#...#"
            PIXELS  ".#...#.."
            PIXELS  "........"
            CUT_EVERY 8

sun:
            PIXELS  "............########............"
            PIXELS  ".........##############........."
            PIXELS  ".......##################......."
            PIXELS  "......####################......"
            PIXELS  ".....######################....."
            PIXELS  "....########################...."
            PIXELS  "...##########################..."
            PIXELS  "..############################.."
            PIXELS  "................................"
            PIXELS  ".##############################."
            PIXELS  ".##############################."
            PIXELS  "................................"
            PIXELS  "################################"
            PIXELS  "################################"
            PIXELS  "................................"
            PIXELS  "################################"
            CUT_EVERY 8

island:
            PIXELS  ".............##........................."
            PIXELS  "............####........................"
            PIXELS  "...........#######.........#............"
            PIXELS  ".........##########......#####.........."
            PIXELS  "........#############..########........."
            PIXELS  "......###########################......."
            PIXELS  "....################################...."
            PIXELS  ".######################################."
            CUT_EVERY 8

logo:
    PIXELS  "................................................................................"
    PIXELS  "................................................................................"
    PIXELS  "..####.....######.########...######.######.....#####..##.......####...##......##"
    PIXELS  ".######...#######.########..#######.#######...#######.##......######..##......##"
    PIXELS  "###..###.###.........##....###......##...###.###...##.##.....###..###.##......##"
    PIXELS  "##....##.##..........##....##.......##....##.##.......##.....##....##.##......##"
    PIXELS  "##....##.##..........##....##.......##....##.##.......##.....##....##.##..##..##"
    PIXELS  "##....##.#######.....##....#######..##...###.##..####.##.....##....##.##..##..##"
    PIXELS  "########.#######.....##....#######..#######..##..####.##.....##....##.##..##..##"
    PIXELS  "########.##..........##....##.......######...##....##.##.....##....##.##..##..##"
    PIXELS  "##....##.##..........##....##.......##..###..##....##.##.....##....##.##..##..##"
    PIXELS  "##....##.##..........##....###......##...##..###...##.###....###..###.##..##..##"
    PIXELS  "##....##.##..........##.....#######.##...###..#######..#####..######...########."
    PIXELS  "##....##.##..........##......######.##....##...#####....####...####.....##..##.."
    PIXELS  "................................................................................"
    PIXELS  "................................................................................"
    CUT_EVERY 8

still_art_end:

; The rest of GRAM's 64 cards show the panoramas, which are kept cut at every pixel so that any view
; of them is a plain copy.
far_sea_cards  EQU  still_art_end
near_sea_cards EQU  far_sea_cards + 4 * 8
shore_cards    EQU  near_sea_cards + 4 * 8

far_sea:
            PIXELS  "################################"
            PIXELS  "................................"
            PIXELS  "######..#########...#######..###"
            PIXELS  "................................"
            PIXELS  "..#####.....######....####..##.."
            PIXELS  "................................"
            PIXELS  "###.....####......#####........."
            PIXELS  "................................"
            CUT_EVERY 1

near_sea:
            PIXELS  "................................"
            PIXELS  "....######..........####........"
            PIXELS  "................................"
            PIXELS  "................................"
            PIXELS  "##...........#####..........####"
            PIXELS  "................................"
            PIXELS  "................................"
            PIXELS  ".......###............##........"
            CUT_EVERY 1

shore:
            PIXELS  ".........#..................................#..................."
            PIXELS  ".........#....#.............................#..................."
            PIXELS  "........###...#........................#...###.................."
            PIXELS  "........###..###.......................#...###..........#......."
            PIXELS  ".......#####.###.........#####........###.#####.........#......."
            PIXELS  "##....###########.....###########.....###.#####........###...###"
            PIXELS  "################################################################"
            PIXELS  "################################################################"
            CUT_EVERY 1
