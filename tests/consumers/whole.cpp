// A C++ program that calls into each public header: it assembles, runs and disassembles.
#include <cstdio>
#include <memory>
#include <string>

#include <cp1610/asm.h>
#include <cp1610/disasm.h>
#include <cp1610/machine.h>

template <typename T> using owner = std::unique_ptr<T, void (*)(T *)>;

int main() {
    const std::string text = " ORG $5000\n MVII #1600, R0\n ADDI #10, R0\n HLT\n";
    const cp1610_file source = {"sum.asm", text.data(), text.size()};
    const owner<cp1610_assembly> assembly(cp1610_assemble(&source, nullptr, nullptr),
                                          cp1610_assembly_destroy);
    const cp1610_image *image = assembly ? cp1610_assembly_image(assembly.get()) : nullptr;
    if (!image) return 1;

    const owner<cp1610_machine> machine(cp1610_machine_create(image, nullptr, nullptr),
                                        cp1610_machine_destroy);
    if (!machine || cp1610_machine_run_until(machine.get(), 100) != CP1610_STOP_HALT) return 1;
    cp1610_cpu *cpu = cp1610_machine_cpu(machine.get());

    const uint16_t words[3] = {cp1610_cpu_peek(cpu, 0x5004)};
    char last[64];
    cp1610_format_instruction(last, sizeof last, words, 0x5004, false, nullptr, nullptr);
    std::printf("R0 is %u at %s\n", cp1610_cpu_register(cpu, 0), last);
}
