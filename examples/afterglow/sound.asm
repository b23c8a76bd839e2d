; Sound: a melody on channel 0, broken chords on channel 1, and the effects on channel 2.

BEAT_TIME   EQU     15                  ; frames
CHIME_TIME  EQU     26
CRASH_TIME  EQU     30

; A note is its period: 3,579,545 / 32 divided by its frequency in hertz.
C3          EQU     855
D3          EQU     762
E3          EQU     679
F3          EQU     641
G3          EQU     571
A3          EQU     508
B3          EQU     453
C4          EQU     428
D4          EQU     381
E4          EQU     339
G4          EQU     285
A4          EQU     254
B4          EQU     226
C5          EQU     214
D5          EQU     190
E5          EQU     170
F5          EQU     160
G5          EQU     143
A5          EQU     127
C6          EQU     107

; Eight bars of eight beats. A 0 lets the note ring on.
melody:     DECLE   A4, 0,  0,  C5, 0,  0,  E5, 0
            DECLE   D5, 0,  0,  B4, 0,  0,  G4, 0
            DECLE   B4, 0,  0,  G4, 0,  0,  E5, D5
            DECLE   C5, 0,  0,  0,  0,  0,  0,  G4
            DECLE   A4, 0,  0,  C5, 0,  0,  F5, E5
            DECLE   D5, 0,  0,  G4, 0,  0,  B4, D5
            DECLE   E5, 0,  0,  D5, 0,  0,  G4, 0
            DECLE   C5, 0,  0,  0,  0,  0,  0,  0

; Each is played twice in its bar.
chords:     DECLE   F3, A3, C4, A3
            DECLE   G3, B3, D4, B3
            DECLE   E3, G3, B3, G3
            DECLE   A3, C4, E4, C4
            DECLE   D3, F3, A3, F3
            DECLE   G3, B3, D4, B3
            DECLE   C3, G3, E4, G3
            DECLE   C3, G3, C4, G3

play_music  PROC
            PSHR    R5
            MVI     beat_age, R0
            TSTR    R0
            BNEQ    @@fade

            MVI     beat,   R3
            MOVR    R3,     R2          ; the chord's note is at 4 * bar + beat MOD 4
            SLR     R2
            ANDI    #$1C,   R2
            MOVR    R3,     R0
            ANDI    #3,     R0
            ADDR    R0,     R2
            ADDI    #chords, R2
            MVI@    R2,     R0
            MVII    #1,     R1
            CALL    set_period

            ADDI    #melody, R3
            MVI@    R3,     R0
            TSTR    R0
            BEQ     @@fade
            CLRR    R1
            MVO     R1,     note_age
            CALL    set_period

@@fade:     MVI     note_age, R1        ; both voices are plucked, and die away
            INCR    R1
            MVO     R1,     note_age
            SLR     R1,     2
            SLR     R1
            MVII    #12,    R0
            SUBR    R1,     R0
            BPL     @@melody
            CLRR    R0
@@melody:   MVO     R0,     VOLUME

            MVI     beat_age, R2
            MOVR    R2,     R1
            SLR     R1,     2
            MVII    #9,     R0
            SUBR    R1,     R0
            MVO     R0,     VOLUME + 1

            INCR    R2
            CMPI    #BEAT_TIME, R2
            BNEQ    @@done
            CLRR    R2
            MVI     beat,   R0
            INCR    R0
            ANDI    #63,    R0
            MVO     R0,     beat
@@done:     MVO     R2,     beat_age
            PULR    R7
            ENDP

; A crash drowns a chime, and a chime the burner. Each fades as its timer runs out.
play_effects PROC
@@tone      EQU     %00111000           ; the mixer's bits turn things off: noise above, tones below
@@noise     EQU     %00011100

            MVII    #@@noise, R2
            MVII    #31,    R1
            MVI     crash,  R3
            DECR    R3
            BMI     @@chime
            MVO     R3,     crash
            B       @@hiss

@@chime:    MVI     chime,  R3
            DECR    R3
            BMI     @@burner
            MVO     R3,     chime
            MVI     streak, R1          ; it climbs with the streak
            ADDI    #@@scale, R1
            MVI@    R1,     R0
            CMPI    #CHIME_TIME - 5, R3
            BGE     @@ring
            SLR     R0                  ; and leaps an octave
@@ring:     MVII    #2,     R1
            PSHR    R5
            CALL    set_period
            PULR    R5
            MVII    #@@tone, R2
            B       @@sound

@@burner:   MVII    #14,    R1
            MVI     burning, R3
            TSTR    R3
            BEQ     @@hiss
            MVII    #8,     R3

@@hiss:     MVO     R1,     NOISE
@@sound:    MVO     R2,     MIXER
            SLR     R3
            MVO     R3,     VOLUME + 2
            JR      R5

@@scale:    DECLE   C5, D5, E5, G5, A5, C6
            ENDP

; Gives channel R1 the period R0. Keeps R2 to R4.
set_period  PROC
            ADDI    #PERIOD_LOW, R1
            MVO@    R0,     R1
            ADDI    #PERIOD_HIGH - PERIOD_LOW, R1
            SWAP    R0
            MVO@    R0,     R1
            JR      R5
            ENDP
