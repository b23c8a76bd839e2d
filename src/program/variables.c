#include "program/variables.h"

static bool is_variable_word(const program *loaded, const cp1610_cpu *cpu, const symbol *name,
                             uint16_t address) {
    cp1610_region region = {.size = sizeof region};
    cp1610_cpu_region_at(cpu, address, &region);
    if (!region.memory || region.read_only) return false;
    const line_span *span = lines_at(loaded->lines, place_unpaged(address));
    const symbol *label = symbols_label(loaded->symbols, place_unpaged(address));
    return label && label->value == name->value && !(span && span->is_code);
}

/* Where BASIC does not say, a variable reaches to the next label, and the last is one word. */
uint32_t variable_size(const program *loaded, const cp1610_cpu *cpu, const symbol *name) {
    if (!name || !name->is_label) return 0;
    if (symbol_is_basic_data(name)) {
        if (name->basic.kind == BASIC_VARIABLE) return 1;
        if (name->basic.length > 0) return name->basic.length;
    }
    uint32_t end = (uint32_t)name->value;
    while (end <= UINT16_MAX && is_variable_word(loaded, cpu, name, (uint16_t)end)) end++;
    uint32_t size = end - (uint32_t)name->value;
    if (size == 0) return 0;
    const symbol *next = symbols_label(loaded->symbols, place_unpaged((uint16_t)end));
    bool has_words = place_span(loaded->image, place_unpaged((uint16_t)name->value));
    return has_words || (next && (uint32_t)next->value == end) ? size : 1;
}

bool variable_is_listed(const program *loaded, const cp1610_cpu *cpu, const symbol *name) {
    bool is_own = !symbols_are_basic(loaded->symbols) ||
                  (symbol_is_basic_data(name) && !name->basic.is_built_in);
    return is_own && variable_size(loaded, cpu, name) > 0;
}

int32_t variable_read(const program *loaded, const cp1610_cpu *cpu, uint16_t address) {
    return symbols_reading(loaded->symbols, address, cp1610_cpu_peek(cpu, address));
}
