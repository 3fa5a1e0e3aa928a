% Ten queens, of which none attacks another.
1 { queen(R,1..10) } 1 :- R = 1..10.
:- C = 1..10, #count{ R : queen(R,C) } > 1.
:- queen(R,C), queen(S,D), R < S, S-R = |D-C|.
