        ORG     $5000
        SMSG    $("The code ends at $", $$($), "; ", $#($7000 - $), " words are free")
digits  CHARSET
        CHARDEF "01\n", 16, 17, 255
        CHARUSE digits
        STRING  "10\n"          ; 17, 16, 255
        CHARUSE
a       SET     10, 20, 30
a[a + 1] SET    40              ; append
        DECLE   a, a[1]         ; 3, 20
        DECLE   a[0, a]         ; 10, 20, 30, 40
a[0, 1] SET     a[1, 0]         ; swap the first two
a       SET     1               ; a[0, a] is now two items; the others still exist
m[0]    SET     1, 2, 3         ; m[0][2] is 3
        STRING  TODAY_STR_LOC("%Y-%m %I%p %z"), TODAY_VAL_GMT("%H"), ("abc\x41")[3, 1]
        BIDECLE ASC("ab", 1) _ROTL16 STRLEN("x") MOD 17o, HIGH -1Fh SHRU %11, later / 2
later:  BYTE    'a' <> 3 OR NOT 0
