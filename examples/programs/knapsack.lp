% The most valuable load that weighs at most 7, by dynamic programming over item(Number,Weight,Value).
item(1,3,4). item(2,4,5). item(3,2,3).

packed(0,0,0).
packed(I,W,V) :- packed(I-1,W,V), item(I,_,_).
packed(I,W+Wi,V+Vi) :- packed(I-1,W,V), item(I,Wi,Vi), W+Wi <= 7.

best(B) :- B = #max{ V : packed(_,_,V) }.
#show best/1.
