from ledcore import effects

LIGHTS = {
    "ok": 0x00FF00,
    "wifi": effects.breathe(0x0000FF),
    "traffic": [(0xFF0000, 0, 3), (0xFFBF00, 0, 1), (0x00FF00, 0, 3)],
    "message": lambda led: led.blink(0xFFFFFF, on_time=0.25, off_time=0.25, n=3),
}
