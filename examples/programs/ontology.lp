% Existential rules such as "every car has some engine". The Skolem term some(Class,Owner) names the
% thing that must exist.
#table kind(thing: text, class: text).
#table subclass(narrow: text, wide: text).
#table has_some(class: text, role: text, filler: text).

#table instance(thing, class).
instance(X,C) :- kind(X,C).
instance(X,D) :- instance(X,C), subclass(C,D).

% Parts of parts are named three levels deep, since a class may require a part of its own class.
level(X,0) :- kind(X,_).
#table related(owner, role, thing).
related(X,R,some(F,X)) :- instance(X,C), has_some(C,R,F), level(X,N), N < 3.
level(some(F,X),N+1) :- instance(X,C), has_some(C,_,F), level(X,N), N < 3.
instance(some(F,X),F) :- related(X,_,some(F,X)).

#show related/3.
