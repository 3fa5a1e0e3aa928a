% Dynamic programming: the best value of the first I items within each weight.
best(0,W,0) :- capacity(C), W = 0..C.
best(I,W,V) :- best(I-1,W,V), item(I,Size,_), W < Size.
best(I,W,V) :- best(I-1,W,V), item(I,Size,Gain), best(I-1,W-Size,U), U+Gain <= V.
best(I,W,U+Gain) :- best(I-1,W,V), item(I,Size,Gain), best(I-1,W-Size,U), V < U+Gain.
#show best/3.
