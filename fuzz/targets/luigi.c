/* A LUIGI file, as it is and then with its checks repaired, as no mutation would get past them. */
#include <stdlib.h>
#include <string.h>

#include "fuzz.h"
#include "image/luigi.h"

static void repair(uint8_t *file, size_t size) {
    static const uint8_t mark[] = {'L', 'T', 'O'};
    memcpy(file, mark, sizeof mark);
    file[3] &= 1;
    size_t at = file[3] ? CP_LUIGI_HEADER_SIZE : CP_LUIGI_OLD_HEADER_SIZE;
    file[at - 1] = cp_luigi_check_byte(file, at - 1);
    while (size - at >= CP_LUIGI_BLOCK_HEAD_SIZE) {
        uint8_t *head = file + at;
        size_t length = cp_luigi_number(head + 1, 2);
        head[3] = cp_luigi_check_byte(head, 3);
        at += CP_LUIGI_BLOCK_HEAD_SIZE;
        if (length > size - at) return;
        uint32_t crc = cp_luigi_crc(file + at, length);
        for (int i = 0; i < 4; i++) head[4 + i] = (uint8_t)(crc >> 8 * i);
        at += length;
    }
}

static void read_and_run(const cp1610_file *file) {
    cp1610_error error;
    cp1610_image *image = cp1610_image_read(file, NULL, &error);
    if (image) {
        run_briefly(image, CP1610_MACHINE_INTELLIVISION);
    } else {
        require_refusal(&error);
    }
    cp1610_image_destroy(image);
}

void fuzz_luigi(const cp1610_file *input) {
    read_and_run(input);
    if (input->size < CP_LUIGI_HEADER_SIZE) return;
    uint8_t *copy = copy_of(input);
    repair(copy, input->size);
    read_and_run(&(cp1610_file){FUZZ_NAME, copy, input->size});
    free(copy);
}
