/* The code of every exported header. The command replaces this comment and the one for the lights,
 * sets the constants, and puts the prefix and a digest of the file into the names.
 */

#ifndef i2cled_digest
#define i2cled_digest

#ifdef i2cled_is_taken
#error "another header of lights has the same names; export one of them with another --prefix"
#endif
#define i2cled_is_taken

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* An AVR would copy constants into its RAM. */
#ifdef __AVR__
#include <avr/pgmspace.h>
#define i2cled_flash PROGMEM
#define i2cled_byte(place) pgm_read_byte(place)
#else
#define i2cled_flash
#define i2cled_byte(place) (*(place))
#endif

/* The lights. */

/* Shows a light, and returns false if a write has failed.
 *
 * `write_fn` sends at most 16 bytes to a 7-bit address in one transfer, and returns whether all
 * were acknowledged. `sleep_fn` waits for at least the time that it is given.
 */
static inline bool i2cled_show(
    const uint8_t *light,
    bool (*write_fn)(uint8_t address, const uint8_t *bytes, size_t count),
    void (*sleep_fn)(unsigned ms))
{
    const uint8_t address = 0x64;
    const uint8_t reset_register = 0x00;
    const uint8_t reset_key = 0x55;

    for (size_t count; (count = i2cled_byte(light)) != 0; light += 2 + count) {
        const unsigned ms = i2cled_byte(light + 1);
        uint8_t bytes[16] = {0}; /* some I2C controllers cannot send from flash */
        for (size_t i = 0; i < count; i++) {
            bytes[i] = i2cled_byte(light + 2 + i);
        }
        /* A chip may reset before it acknowledges, so that is tried twice and never fails. */
        const bool is_reset = count == 2 && bytes[0] == reset_register && bytes[1] == reset_key;
        bool sent = false;
        for (int tries = is_reset ? 2 : 1; tries > 0 && !sent; tries--) {
            sent = write_fn(address, bytes, count);
            if (ms != 0) {
                sleep_fn(ms);
            }
        }
        if (!sent && !is_reset) {
            return false;
        }
    }
    return true;
}

/* Returns the milliseconds that a counted light takes, and 0 for any other. */
static inline uint32_t i2cled_ms(const uint8_t *light)
{
    uint32_t ms = 0;
    while (i2cled_byte(light) != 0) {
        light += 2 + i2cled_byte(light);
    }
    for (int i = 1; i <= 4; i++) {
        ms = ms << 8 | i2cled_byte(light + i);
    }
    return ms;
}

#endif
