% The shortest plan that restacks three blocks. Fluents such as on(a,b), and actions such as
% move(a,table), are terms.
#const horizon = 5.

block(a;b;c).
holds(on(c,a),0). holds(on(a,table),0). holds(on(b,table),0).
goal(on(a,b)). goal(on(b,c)).

place(B) :- block(B).
place(table).
step(1..horizon).

% At most one action a step, and none after a pause.
{ occurs(move(B,P),T) : block(B), place(P), B != P } 1 :- step(T).
acts(T) :- occurs(_,T).
:- acts(T), T > 1, not acts(T-1).

covered(B,T) :- holds(on(_,B),T), block(B).
:- occurs(move(B,_),T), covered(B,T-1).
:- occurs(move(_,P),T), covered(P,T-1).

holds(on(B,P),T) :- occurs(move(B,P),T).
holds(on(B,P),T) :- holds(on(B,P),T-1), step(T), not occurs(move(B,_),T).

:- goal(F), not holds(F,horizon).
#minimize{ 1,T : acts(T) }.

#show occurs/2.
