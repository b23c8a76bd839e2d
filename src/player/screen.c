#include "player/screen.h"

#include <string.h>

#include "base/text.h"
#include "machine/intv/font.h"

enum {
    CANVAS_SCALE = 3,
    CARD_SIZE = 8,
    DOT = 2, /* canvas pixels to one of the font's */
    CELL_WIDTH = CARD_SIZE * DOT,
    CELL_HEIGHT = (CARD_SIZE + 3) * DOT,
    MARGIN = 12,
    CAPTION_LINE_LIMIT = 4,
    TEXT_COLOUR = 0xFFFFFF,
    HEADING_COLOUR = 0xFFD850
};

/* The multiple of `size` that is nearest to `wanted`. */
static unsigned enlarged(unsigned size, unsigned wanted) {
    return (wanted + size / 2) / size * size;
}

bool screen_open(screen *view, const cp1610_picture *picture, cp1610_error *error) {
    *view = (screen){0};
    cp_font_draw(view->font);
    return rgb_picture_create(&view->canvas, enlarged(picture->width, SCREEN_WIDTH * CANVAS_SCALE),
                              enlarged(picture->height, SCREEN_HEIGHT * CANVAS_SCALE), error);
}

void screen_close(screen *view) {
    rgb_picture_free(&view->canvas);
    cp_buffer_free(&view->drawn);
    cp_buffer_free(&view->wanted);
}

static uint32_t *row_at(const screen *view, unsigned y) {
    return view->canvas.pixels + (size_t)y * view->canvas.width;
}

static void draw_picture(screen *view, const cp1610_picture *picture) {
    unsigned block_width = view->canvas.width / picture->width;
    unsigned block_height = view->canvas.height / picture->height;
    const uint8_t *pixel = picture->pixels;
    for (unsigned y = 0; y < view->canvas.height; y += block_height) {
        uint32_t *row = row_at(view, y);
        for (unsigned x = 0; x < view->canvas.width; x += block_width) {
            uint32_t colour = picture->palette[*pixel++];
            for (unsigned i = 0; i < block_width; i++) row[x + i] = colour;
        }
        for (unsigned i = 1; i < block_height; i++) {
            memcpy(row_at(view, y + i), row, view->canvas.width * sizeof *row);
        }
    }
}

static void darken_from(screen *view, unsigned top) {
    const uint32_t *end = row_at(view, view->canvas.height);
    for (uint32_t *pixel = row_at(view, top); pixel < end; pixel++) *pixel = *pixel >> 2 & 0x3F3F3F;
}

/* The font's first cards are ASCII from the space on. */
static void draw_character(screen *view, unsigned left, unsigned top, char c, uint32_t colour) {
    const uint8_t *card = &view->font[((c >= ' ' && c <= '~' ? c : '?') - ' ') * CARD_SIZE];
    for (unsigned y = 0; y < CARD_SIZE * DOT && top + y < view->canvas.height; y++) {
        for (unsigned x = 0; x < CARD_SIZE * DOT && left + x < view->canvas.width; x++) {
            if (card[y / DOT] & 0x80 >> x / DOT) row_at(view, top + y)[left + x] = colour;
        }
    }
}

static void draw_line(screen *view, unsigned top, cp_slice line, uint32_t colour) {
    unsigned left = (view->canvas.width - SCREEN_TEXT_COLUMNS * CELL_WIDTH) / 2;
    for (size_t i = 0; i < line.size; i++) {
        bool continues_character = (line.data[i] & 0xC0) == 0x80;
        if (continues_character) continue;
        draw_character(view, left, top, line.data[i], colour);
        left += CELL_WIDTH;
    }
}

/* Takes as many whole words as fit on a line. */
static cp_slice take_line(cp_slice *rest) {
    size_t size = rest->size;
    if (size > SCREEN_TEXT_COLUMNS) {
        size = SCREEN_TEXT_COLUMNS;
        while (size > 0 && rest->data[size] != ' ') size--;
        if (size == 0) size = SCREEN_TEXT_COLUMNS;
    }
    cp_slice line = {rest->data, size};
    *rest = cp_trim((cp_slice){rest->data + size, rest->size - size});
    return line;
}

static void draw_caption(screen *view, const char *text) {
    cp_slice lines[CAPTION_LINE_LIMIT];
    cp_slice rest = {text, strcspn(text, "\n")};
    unsigned count = 0;
    while (rest.size > 0 && count < CAPTION_LINE_LIMIT) lines[count++] = take_line(&rest);
    if (count == 0) return;
    unsigned top = view->canvas.height - count * CELL_HEIGHT - MARGIN / 2;
    darken_from(view, top - MARGIN);
    for (unsigned i = 0; i < count; i++)
        draw_line(view, top + i * CELL_HEIGHT, lines[i], TEXT_COLOUR);
}

static void draw_page(screen *view, cp_slice text) {
    unsigned height = 0;
    cp_slice line;
    for (cp_slice rest = text; cp_next_field(&rest, '\n', &line);) height += CELL_HEIGHT;
    unsigned top = height < view->canvas.height ? (view->canvas.height - height) / 2 : 0;
    darken_from(view, 0);
    for (cp_slice rest = text; cp_next_field(&rest, '\n', &line); top += CELL_HEIGHT) {
        draw_line(view, top, line, line.data[0] == ' ' ? TEXT_COLOUR : HEADING_COLOUR);
    }
}

bool screen_compose(screen *view, const cp1610_picture *picture, cp_slice page,
                    const char *caption) {
    cp_buffer wanted = view->wanted;
    cp_buffer_truncate(&wanted, 0);
    cp_buffer_append(&wanted, picture->pixels, (size_t)picture->width * picture->height);
    cp_buffer_append(&wanted, caption, strlen(caption) + 1);
    if (page.size > 0) cp_buffer_append(&wanted, page.data, page.size);
    bool same = !wanted.failed && wanted.size == view->drawn.size &&
                memcmp(wanted.data, view->drawn.data, wanted.size) == 0;
    view->wanted = view->drawn;
    view->drawn = wanted;
    if (same) return false;
    draw_picture(view, picture);
    if (page.size > 0) draw_page(view, page);
    draw_caption(view, caption);
    return true;
}

screen_area screen_fit(int width, int height) {
    screen_area area = {.width = height * SCREEN_WIDTH / SCREEN_HEIGHT, .height = height};
    if (area.width > width) {
        area = (screen_area){.width = width, .height = width * SCREEN_HEIGHT / SCREEN_WIDTH};
    }
    area.x = (width - area.width) / 2;
    area.y = (height - area.height) / 2;
    return area;
}
