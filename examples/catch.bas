	' Catch: move the basket with the disc, and catch the falling stars.

	CONST STARS = 3
	CONST FLOOR = 88
	CONST VISIBLE = $0200
	CONST FROM_GRAM = $0800

	SIGNED dx
	UNSIGNED #score
	DIM star_x(STARS), star_y(STARS)

	CLS
	DEFINE 0, 2, pictures
	basket = 80
	lives = 3
	FOR i = 0 TO STARS - 1
		star_x(i) = 80 + i * 24
		star_y(i) = 48 - i * 20
	NEXT i

game_loop:
	WAIT
	GOSUB steer
	IF FRAME % 2 = 0 THEN GOSUB fall
	GOSUB draw
	IF lives > 0 THEN GOTO game_loop

	PRINT AT 105 COLOR 2, "GAME OVER"
finished:
	WAIT
	GOTO finished

steer: PROCEDURE
	dx = 0
	IF CONT.LEFT AND (basket > 8) THEN dx = -2
	IF CONT.RIGHT AND (basket < 160) THEN dx = 2
	basket = basket + dx
END

fall: PROCEDURE
	FOR i = 0 TO STARS - 1
		star_y(i) = star_y(i) + 1
		IF star_y(i) = FLOOR THEN GOSUB land
	NEXT i
END

	' Star i has come down.
land: PROCEDURE
	IF ABS(star_x(i) - basket) < 8 THEN
		#score = #score + 10
	ELSE
		lives = lives - 1
	END IF
	star_x(i) = 16 + RANDOM(128)
	star_y(i) = 16
END

draw: PROCEDURE
	SPRITE 0, VISIBLE + basket, $0100 + FLOOR, FROM_GRAM + 7
	FOR i = 0 TO STARS - 1
		SPRITE i + 1, VISIBLE + star_x(i), $0100 + star_y(i), FROM_GRAM + 8 + 6
	NEXT i
	PRINT AT 0 COLOR 7, <5>#score
	PRINT AT 13, "LIVES ", <>lives
END

pictures:
	BITMAP "........"
	BITMAP "........"
	BITMAP "........"
	BITMAP "X......X"
	BITMAP "X......X"
	BITMAP "XX....XX"
	BITMAP ".XXXXXX."
	BITMAP "..XXXX.."

	BITMAP "...X...."
	BITMAP "...X...."
	BITMAP "XXXXXXX."
	BITMAP ".XXXXX.."
	BITMAP "..XXX..."
	BITMAP ".XX.XX.."
	BITMAP ".X...X.."
	BITMAP "........"
