% Many users share a group, whose many items have few categories.
#const n = 100000.
in(I,I\2) :- I = 1..n.
owns(I\2,I) :- I = 1..n.
category(I,I\3) :- I = 1..n.
sees(U,C) :- in(U,G), owns(G,I), category(I,C).
#show sees/2.
