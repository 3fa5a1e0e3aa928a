% Quicksort. The proof infers that the two parts of a split are together as large as the list.
input([4,1,3,9,7]).
sort(L) :- input(L).
split(P,T) :- sort([P|T]).
split(P,T) :- split(P,[_|T]).
parts(P,[],[],[]) :- split(P,[]).
parts(P,[H|T],[H|L],G) :- split(P,[H|T]), H <= P, parts(P,T,L,G).
parts(P,[H|T],L,[H|G]) :- split(P,[H|T]), H > P, parts(P,T,L,G).
sort(L) :- sort([P|T]), parts(P,T,L,_).
sort(G) :- sort([P|T]), parts(P,T,_,G).
join(A,[P|B]) :- sort([P|T]), parts(P,T,L,G), sorted(L,A), sorted(G,B).
join(T,Y) :- join([_|T],Y).
joined([],Y,Y) :- join([],Y).
joined([H|T],Y,[H|Z]) :- join([H|T],Y), joined(T,Y,Z).
sorted([],[]) :- sort([]).
sorted([P|T],S) :- sort([P|T]), parts(P,T,L,G), sorted(L,A), sorted(G,B), joined(A,[P|B],S).
result(S) :- input(L), sorted(L,S).
#show result/1.
