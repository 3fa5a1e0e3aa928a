% All formulas up to a size: terms that are built from two older terms.
formula(var(V),1) :- variable(V).
formula(and(F,G),M+N+1) :- formula(F,M), formula(G,N), limit(L), M+N < L.
formula(if(V,F,G),M+N+2) :- variable(V), formula(F,M), formula(G,N), limit(L), M+N+1 < L.
#show formula/2.
