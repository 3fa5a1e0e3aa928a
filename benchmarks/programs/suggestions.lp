% Friends of friends, in stages whose large results are not shown.
friend(X,Y) :- edge(X,Y).
friend(Y,X) :- edge(X,Y).
near(X,Z) :- friend(X,Y), friend(Y,Z), X != Z.
stranger(X,Z) :- near(X,Z), not friend(X,Z).
local(X,Z) :- stranger(X,Z), lives(X,Town), lives(Z,Town).
#show local/2.
