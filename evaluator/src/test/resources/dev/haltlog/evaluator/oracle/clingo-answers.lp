% terms are ordered by kind, then sign, arity, name and arguments
t(();a;-a;-b;"s";"B";f(1);-f(1);(1,);(1,2);-(1,2);1;-1;#inf;#sup;g(1,2)).
rank(N,X) :- t(X), N = #count{ Y : t(Y), Y < X }.
#show rank/2.
%> rank(0,#inf) rank(1,-1) rank(10,f(1)) rank(11,(1,2)) rank(12,g(1,2)) rank(13,-f(1))
%> rank(14,-(1,2)) rank(15,#sup) rank(2,1) rank(3,()) rank(4,a) rank(5,-a) rank(6,-b) rank(7,"B")
%> rank(8,"s") rank(9,(1,))

% minus turns the sign of symbols and tuples, but not of strings
p(-(1,2)).
p(-()).
p(-"a").
p(--a).
p(-f(1)).
p(-#inf).
q(X) :- p(-X).
%> p(-()) p(-(1,2)) p(-f(1)) p(a) q(()) q((1,2)) q(-a) q(f(1))

% division truncates, and the remainder has the dividend's sign
p(X,Y,X/Y,X\Y) :- X = (-7;7), Y = (-2;0;2).
%> p(-7,-2,3,-1) p(-7,2,-3,-1) p(7,-2,-3,1) p(7,2,3,1)

% powers
p(1,0**0). p(2,0**-1). p(3,2**-1). p(4,(-1)**-1). p(5,1**-1). p(6,-2**2). p(7,2**3**2).
p(8,-X**2) :- X = 3.
%> p(1,1) p(3,0) p(4,0) p(5,0) p(6,4) p(7,512) p(8,9)

% precedence of the bit operators
p(1,1^2?3&4+1). p(2,~1+1). p(3,6&3^1). p(4,-|-3|*2). p(5,1..1+1). p(6,||-1|-|3||). p(7,7\4*2).
%> p(1,2) p(2,-1) p(3,3) p(4,-6) p(5,1) p(5,2) p(6,2) p(7,6)

% each interval in a head is its own, and an empty one drops the atom
p(1..2,1..2). q(2..1). r((1..2)*(1..2)). s((1..2)..3). t(a..b).
%> p(1,1) p(1,2) p(2,1) p(2,2) r(1) r(2) r(4) s(1) s(2) s(3)

% pools bind more loosely than commas
p(1,2;3). q((1,2;3)). r(f(a;b,c)). s((1,;2)). t(;1). u(-(a;1)).
%> p(1,2) p(3) q((1,2)) q(3) r(f(a)) r(f(b,c)) s((1,)) s(2) t t(1) u(-1) u(-a)

% an interval or a pool under not needs only one reading to hold
p(1..3).
a :- not p(1..4).
b :- not p(1;4).
c :- not p(1..3).
d :- not p(3..1).
e :- not not p(3..4).
%> a b e p(1) p(2) p(3)

% undefined arithmetic drops the instance, even under not
p(1).
a :- not p(1/0).
b :- not p(a+1).
c :- not 1/0 = 1.
d :- 1/0 != 1.
e :- p(1/0;1).
%> e p(1)

% zero times a symbol is undefined
p(a;2).
q(X,0*X) :- p(X).
r(X,X*0+1) :- p(X).
%> p(2) p(a) q(2,0) r(2,1)

% linear terms are solved over the integers
p(0..4;a).
a(X) :- p(2*X).
b(X) :- p(1-X).
c(X) :- p(3*(X+1)-2).
d(X) :- p(-(X+1)).
#show a/1.
#show b/1.
#show c/1.
#show d/1.
%> a(0) a(1) a(2) b(-1) b(-2) b(-3) b(0) b(1) c(0) c(1) d(-1) d(-2) d(-3) d(-4) d(-5)

% a variable is solved for in one argument and used in another
p(2,1).
p(3,4).
p(3,5).
a(X) :- p(X+1,X*X).
b(X) :- p(X*X-6,X+1).
c(X) :- p(X,X..4).
%> a(1) a(2) b(3) c(3) p(2,1) p(3,4) p(3,5)

% an anonymous variable inside arithmetic
p(f(3,2)).
a :- p(f(_+1,2)).
b :- p(f(2*_,2)).
c :- p(f(-_,_)).
%> a c p(f(3,2))

% anonymous variables nested under not
p(f(1,2)).
p(g(1)).
a :- not p(f(_,1)).
b :- not p(f(_,1+1)).
c :- not not p(f(_,_)).
d :- not p(g(f(_))).
e :- not p((_,_)).
%> a c d e p(f(1,2)) p(g(1))

% equations bind in either direction, and in chains
a(X,Y,Z) :- Z = Y+1, X*2 = Y, 3 = X.
b(X,Y) :- f(X,g(Y)) = f(1,g(2;3)).
c(X) :- f(X,X) = f(1,1..2).
d(X) :- (X+1,_) = (3,a).
%> a(3,6,7) b(1,2) b(1,3) c(1) d(2)

% a negated inequality binds like an equation
p(X) :- not X != 3.
q(X) :- not not X = 4.
%> p(3) q(4)

% an equation with an interval tests a variable that is bound
v(0;2;5;a;"2").
in(X) :- v(X), X = 1..3.
out(X) :- v(X), not X = 2..2.
some(X) :- v(X), X < 1..3.
#show in/1.
#show out/1.
#show some/1.
%> in(2) out("2") out(0) out(5) out(a) some(0) some(2)

% aggregates range over sets of tuples, across their elements
p(1..3).
a(N) :- N = #sum{ 1 : p(X) }.
b(N) :- N = #sum{ 1,X : p(X) }.
c(N) :- N = #sum{ X : p(X); X : p(X), X > 1; 3,a }.
d(N) :- N = #count{ 1,2; (1,2); 1 }.
%> a(1) b(3) c(9) d(3) p(1) p(2) p(3)

% aggregates over nothing
a(N) :- N = #count{}.
b(N) :- N = #sum{}.
c(N) :- N = #min{}.
d(N) :- N = #max{}.
e(N) :- N = {}.
%> a(0) b(0) c(#sup) d(#inf) e(0)

% the empty tuple counts, but has no weight
p(1..2).
a(N) :- N = #min{ : p(X) }.
b(N) :- N = #sum{ : p(1); 2 }.
c(N) :- N = #count{ : p(X) }.
%> a(#sup) b(2) c(1) p(1) p(2)

% sums skip what is no number
w(3;-2;a;"1";f(1);#sup).
a(N) :- N = #sum{ X : w(X) }.
b(N) :- N = #sum+{ X : w(X) }.
c(N) :- N = #sum{ -X : w(X) }.
#show a/1.
#show b/1.
#show c/1.
%> a(1) b(3) c(-1)

% min and max follow the order of terms
w(3;a;"z";f(1)).
a(N) :- N = #min{ X : w(X) }.
b(N) :- N = #max{ X : w(X) }.
c(N) :- f(N) = #max{ X : w(X) }.
d :- #max{ X : w(X) } > "z".
%> a(3) b(f(1)) c(1) d w("z") w(3) w(a) w(f(1))

% guards that are no numbers, or undefined
p(1..3).
a :- #count{ X : p(X) } < z.
b :- #sum{ X : p(X) } > #inf.
c :- not #count{ X : p(X) } < 1/0.
d :- #count{ X : p(X) } != z.
e :- "s" { p(X) }.
%> a b d p(1) p(2) p(3)

% guards with pools and intervals
p(1..3).
a :- #count{ X : p(X) } = 2..4.
b :- not #count{ X : p(X) } = (3;4).
c :- not 3..3 = #count{ X : p(X) }.
d(N) :- N+1 = #count{ X : p(X) }.
%> a b d(2) p(1) p(2) p(3)

% both guards at once
p(1..3).
a(N) :- N = #count{ X : p(X) } < 4.
b(N) :- N = #count{ X : p(X) } < N.
c :- not 1 < #count{ X : p(X) } < 3.
d(N) :- N = { p(X) } = N.
e(N,M) :- N = { p(X) }, M = #sum{ X : p(X), X < N }.
%> a(3) c d(3) e(3,3) p(1) p(2) p(3)

% a guard that starts with an absolute value
p(1..3).
a :- { p(X) } |-3|.
b :- #count{ X : p(X) } |-2|.
c :- |-3| { p(X) }.
%> a c p(1) p(2) p(3)

% a variable is global only if it occurs outside all aggregates
p(1..2).
q(2..4).
a(N,M) :- N = #count{ X : p(X) }, M = #count{ X : q(X) }.
b(X,N) :- p(X), N = #count{ X : q(X) }.
#show a/2.
#show b/2.
%> a(2,3) b(1,0) b(2,1)

% pools and intervals in an element make more elements
p(1..3).
a(N) :- N = #sum{ 1..3 }.
b(N) :- N = #count{ (X;X+1) : p(X) }.
c(N) :- N = #count{ X : p(X), not p(X+(1;2)) }.
d(N) :- N = #sum{ X/(X-2) : p(X) }.
%> a(6) b(4) c(2) d(2) p(1) p(2) p(3)

% bare braces count literals, each sign on its own
p(1..3).
a(N) :- N = { p(1..5); not p(1..5); not not p(X) : p(X) }.
b(N) :- N = { p(_); p(1) }.
c(N) :- N = { not q(_); not r(_) }.
%> a(8) b(3) c(2) p(1) p(2) p(3)

% bare braces count a comparison once for each element
p(1..3).
a(N) :- N = { 1 < 2; 1 < 2; 2 > 1; X < 3 : p(X) }.
b(N) :- N = { 1 < 2 : p(X) }.
c(N) :- N = { 1 < 2..3 }.
d(N) :- N = { 1 < (2;2) }.
e(N) :- N = { 1 < 2 : p(1;2) }.
f(N) :- N = { X/2 < 5 : p(X) }.
%> a(5) b(1) c(2) d(2) e(2) f(2) p(1) p(2) p(3)

% bare braces count negated atoms with anonymous variables
p(1..2).
a(N) :- N = { not q(_); not q(_) }.
b(N) :- N = { not q(X,_) : p(X) }.
c(N) :- N = { not not p(_) }.
d(N) :- N = { not q(_,1); not q(1,_) }.
%> a(1) b(2) c(1) d(2) p(1) p(2)

% a conditional literal holds where its condition never does
p(1..3).
a :- q(X) : q(X).
b :- p(X+1) : p(X).
c :- p(X+1) : p(X), X < 3.
least(X) :- p(X), X <= Y : p(Y).
%> a c least(1) p(1) p(2) p(3)

% pools, intervals and undefined terms in a conditional literal
p(1..3).
a :- p(1..4) : p(1).
b :- p(1;4) : p(1).
c :- p(1/0) : p(1).
d :- not p(1/0) : p(1).
e :- p(7) : p(1;5).
f :- p(7) : p(5..6).
g :- p(7) : p(1/0).
h :- p(3..1) : p(1).
%> a b f g p(1) p(2) p(3)

% variables of a conditional literal that its condition does not bind
p(1..2).
e(1,a).
e(2,b).
a :- e(X,_) : p(X).
b :- e(X,Y) : p(X).
c :- not e(X,_) : p(X).
d :- Y = X : p(X).
%> a b d e(1,a) e(2,b) p(1) p(2)

% the constants true and false
p(1).
a :- #true.
b :- #false.
c :- not #false.
d :- #false : p(2).
e :- #false : p(1).
f(N) :- N = { #true; #true; #false }.
%> a c d f(2) p(1)

% classical negation is a predicate of its own
p(1).
-p(2).
-p(X+2) :- p(X).
q(X) :- -p(X), not p(X).
r :- not -p(1).
s(N) :- N = { -p(X); p(X) }.
%> -p(2) -p(3) p(1) q(2) q(3) r s(3)

% an atom beside its classical negation leaves no model
p(1..2).
-p(X) :- p(X), X > 1.
%> UNSATISFIABLE

% a violated constraint leaves no model
p(1..3).
:- #sum{ X : p(X) } > 5.
%> UNSATISFIABLE

% a constraint with undefined arithmetic is not violated
p(a).
:- p(X), X+1 > 0.
:- not p(1/0).
%> p(a)

% a head that derives nothing is a constraint
p(1..2).
X < 3 :- p(X).
not q(X) :- p(X).
not not p(1).
%> p(1) p(2)

% a head comparison that fails leaves no model
p(1..3).
X < 3 :- p(X).
%> UNSATISFIABLE

% constants stand for terms, but not for predicates or functions
#const n = m+1. #const m = 2. #const k = f(n).
n.
p(n,-n,k,-k,n(1),"n").
q(1..n).
r :- n.
%> n p(3,-3,f(3),-f(3),n(1),"n") q(1) q(2) q(3) r

% shown terms and signatures
p(1..2). -p(3). q(1). #show -p/1. #show f(X) : p(X). #show 7. #show "s" : q(2).
%> -p(3) 7 f(1) f(2)

% a bare show hides all atoms
p(1). #show. #show X+1 : p(X).
%> 2

% strings keep their escapes
s("a\"b";"a\\b";"a\nb";"%";"%* *%";"é").
first(X) :- X = #min{ Y : s(Y) }.
last(X) :- X = #max{ Y : s(Y) }.
%> first("%") last("é") s("%") s("%* *%") s("a\"b") s("a\\b") s("a\nb") s("é")

% names with primes and underscores
p'(_a,a').
__q(X',_Y) :- p'(X',_Y).
f().
g(f()).
%> __q(_a,a') f g(f) p'(_a,a')

% other spellings of the comparisons
p(1..2).
a(X) :- p(X), X == 1.
b(X) :- p(X), X <> 1.
c(X) :- p(X); X >= 2.
%> a(1) b(2) c(2) p(1) p(2)

% mutual and non-linear recursion
e(1,2;2,3;3,4;4,2).
odd(X,Y) :- e(X,Y).
even(X,Z) :- odd(X,Y), odd(Y,Z).
odd(X,Z) :- even(X,Y), odd(Y,Z).
#show even/2.
%> even(1,2) even(1,3) even(1,4) even(2,2) even(2,3) even(2,4) even(3,2) even(3,3) even(3,4)
%> even(4,2) even(4,3) even(4,4)

% recursion that reads its own atoms through arithmetic
f(0,0).
f(1,1).
f(N+2,A+B) :- f(N,A), f(N+1,B), N < 6.
down(5).
down(X) :- down(X+1), X > 2.
%> down(3) down(4) down(5) f(0,0) f(1,1) f(2,1) f(3,2) f(4,3) f(5,5) f(6,8) f(7,13)

% recursion that builds terms and takes them apart
n(0,z).
n(I+1,s(T)) :- n(I,T), I < 3.
part(T) :- n(3,T).
part(T) :- part(s(s(T))).
%> n(0,z) n(1,s(z)) n(2,s(s(z))) n(3,s(s(s(z)))) part(s(s(s(z)))) part(s(z))
