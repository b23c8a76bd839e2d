#include "machine/busy.h"

static const char source[] =
    "       CFGVAR  \"jlp\" = 3\n"
    "       CFGVAR  \"ecs_compat\" = 2\n"
    "       MEMATTR $A000, $A7FF, \"+RWB\"\n"
    "main:  EIS\n"
    "loop:  MVI     $9FFE, R0\n" /* a random number decides everything */
    "       XOR     $01FF, R0\n"
    "       MOVR    R0, R1\n"
    "       ANDI    #$7F, R1\n"
    "       MOVR    R1, R4\n"
    "       ADDI    #$0230, R4\n"
    "       MVO@    R0, R4\n" /* BACKTAB */
    "       ADDI    #$0120 - $0231, R4\n"
    "       MVO@    R0, R4\n" /* scratch RAM */
    "       ADDI    #$4100 - $0121, R4\n"
    "       MVO@    R0, R4\n" /* the ECS's RAM */
    "       ADDI    #$8040 - $4101, R4\n"
    "       MVO@    R0, R4\n" /* JLP RAM */
    "       MVO     R0, $9F86\n"
    "       MVO     R1, $9F87\n"
    "       NOP\n"
    "       MVO     R0, $9FFC\n"
    "       MVO     R0, $01F0\n"
    "       ANDI    #$53, R1\n"
    "       MVO     R1, $004A\n" /* a window on bank $50 to $53, among others */
    "       ADDI    #$0400, R0\n"
    "       MVO     R0, $A7F0\n"
    "       ANDI    #1, R1\n"
    "       ADDI    #$DA50, R1\n"
    "       MVO     R1, $DFFF\n"
    "       CALL    $D000\n"
    "       MVO     R0, $0351\n" /* code in RAM, with a new operand each time */
    "       MVII    #$02FA, R1\n"
    "       MVO     R1, $0350\n"
    "       MVII    #$00AF, R1\n"
    "       MVO     R1, $0352\n"
    "       CALL    $0350\n"
    "       MVO     R2, $00F1\n"
    "       B       loop\n"

    "isr:   PSHR    R0\n"
    "       GSWD    R0\n"
    "       PSHR    R0\n"
    "       MVO     R0, $20\n"
    "       MVI     $0340, R0\n"
    "       INCR    R0\n"
    "       MVO     R0, $0340\n"
    "       MVO     R0, $2C\n"
    "       MVO     R0, $31\n"
    "       MVO     R2, $3800\n"
    "       MVO     R2, $01FA\n"
    "       MVO     R2, $08\n"
    "       ADDI    #$0320, R0\n"
    "       MVO     R0, $00\n"
    "       MVO     R0, $10\n"
    "       ANDI    #7, R0\n"
    "       ADD     $8023, R0\n"
    "       MVO     R0, $8026\n"
    "       MVII    #$8040, R0\n"
    "       MVO     R0, $8025\n"
    "       MVII    #$C0DE, R0\n"
    "       MVO     R0, $802D\n"
    "       PULR    R0\n"
    "       RSWD    R0\n"
    "       PULR    R0\n"
    "       PULR    R7\n"

    "       ORG     $D000:0\n"
    "       INCR    R3\n"
    "       JR      R5\n"
    "       ORG     $D000:1\n" /* long enough to miss a row now and then */
    "       REPEAT  12\n"
    "       RLC     R3\n"
    "       ENDR\n"
    "       JR      R5\n";

cp1610_machine *busy_console(cp1610_machine_options options) {
    return console_with(source, options);
}
