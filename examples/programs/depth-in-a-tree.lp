% How deep each folder lies. The recursion ends only because these folders form no cycle.
inside(docs,home). inside(music,home). inside(letters,docs).

depth(home,0).
depth(F,N+1) :- depth(P,N), inside(F,P).
#show depth/2.
