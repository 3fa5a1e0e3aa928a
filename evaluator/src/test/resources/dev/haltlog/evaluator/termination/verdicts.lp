% One program a line, under the answer that check gives. The answers are model-labelled.

%% any-input
n(0). n(X+1) :- n(X), X != 100.
n(100). n(X-1) :- n(X), X != 0.
n(X) :- s(X). n(X/2) :- n(X), X > 0.
d(N,0) :- s(N). d(N/10,S+N\10) :- d(N,S), N > 0.
g(A,B) :- s(A,B). g(B,A\B) :- g(A,B), B > 0.
g(A,B) :- s(A,B). g(A-B,B) :- g(A,B), A > B, B > 0. g(A,B-A) :- g(A,B), B > A, A > 0.
p(1). p(2*X) :- p(X), X < 1000.
p(2). p(X*X) :- p(X), X < 1000.
h(1). h(2*X;3*X;5*X) :- h(X), X < 1000.
c(27). c(X/2) :- c(X), X\2 = 0. c(3*X+1) :- c(X), X\2 = 1, X < 10000.
p(1). p(X+Y) :- p(X), p(Y), X+Y < 100.
at(0,0). at(X+1,Y) :- at(X,Y), X < 9. at(X-1,Y) :- at(X,Y), X > 0. at(X,Y+1) :- at(X,Y), Y < 9. at(X,Y-1) :- at(X,Y), Y > 0.
at((0,0)). at((X+1,Y)) :- at((X,Y)), X < 9. at((X-1,Y)) :- at((X,Y)), X > 0. at((X,Y+1)) :- at((X,Y)), Y < 9.
at(X,Y) :- s(X,Y). at(X+DX,Y+DY) :- at(X,Y), mv(DX,DY), 1 <= X+DX, X+DX <= 8, 1 <= Y+DY, Y+DY <= 8.
at(X,Y,0) :- s(X,Y). at(X+DX,Y+DY,T+1) :- at(X,Y,T), mv(DX,DY), not wall(X+DX,Y+DY), T < 20.
r(a,[],0). r(Y,P,N) :- r(X,P,N), free(X,Y). r(Y,[Y|P],N+1) :- r(X,P,N), toll(X,Y), N < 3.
a(0). b(X) :- a(X), X < 10. a(X+1) :- b(X).
p(0,0,[]). p(X+1,Y,[r|L]) :- p(X,Y,L), X < 5. p(X,Y+1,[d|L]) :- p(X,Y,L), Y < 5.
p(0,0,z). p(X,Y+1,s(L)) :- p(X,Y,L), Y < 5. p(X+1,0,s(L)) :- p(X,Y,L), Y = 5, X < 5.
c(N,0,1) :- N = 0..10. c(N,N,1) :- N = 0..10. c(N+1,K+1,A+B) :- c(N,K,A), c(N,K+1,B), N < 10.
f(0,0). f(1,1). f(N,A+B) :- f(N-1,A), f(N-2,B), N <= 40.
f(0,0). f(1,1). f(N,F) :- N = 2..30, f(N-1,A), f(N-2,B), F = A+B.
d(I,0,I) :- a(I,_). d(0,J,J) :- b(J,_). d(I,J,M) :- a(I,X), b(J,Y), d(I-1,J,A), d(I,J-1,B), d(I-1,J-1,C), M = #min{A+1;B+1;C : X = Y; C+1}.
d(a,0). d(Y,D+W) :- d(X,D), e(X,Y,W), W > 0, D+W < 50.
d(a,0). d(Y,D+1) :- d(X,D), e(X,Y), D < N, N = #count{ V : e(V,_) }.
size(N) :- N = #count{ V : e(V,_) }. d(a,0). d(Y,D+1) :- d(X,D), e(X,Y), size(N), D < N.
t(0). t(T+0.1) :- t(T), T < 5.
b(0,100). b(Y+1,B*1.05) :- b(Y,B), Y < 30.
b(100). b(B*1.05) :- b(B), B < 200.
h(F,0) :- init(F). h(F,T+1) :- h(F,T), not -h(F,T+1), time(T). h(F,T+1) :- do(A,T), eff(A,F). 1 { do(A,T) : act(A) } 1 :- time(T).
r(L,H) :- s(L,H). r(L,(L+H)/2) :- r(L,H), H-L > 1. r((L+H)/2,H) :- r(L,H), H-L > 1.
i(2). i(I+1) :- i(I), n(N), I*I <= N-0.
m(P,2*P) :- p(P), P >= 2. m(P,M+P) :- m(P,M), M+P <= 100.
q(N) :- s(N). q(N-1) :- q(N), N > 0. f(0,1). f(N,N*F) :- q(N), N > 0, f(N-1,F).
len([],0). len([H|T],N+1) :- sub([H|T]), len(T,N). sub(L) :- in(L). sub(T) :- sub([_|T]).
j(0,0). j(4,B) :- j(A,B). j(A,3) :- j(A,B). j(0,B) :- j(A,B). j(A+B,0) :- j(A,B), A+B <= 4. j(4,A+B-4) :- j(A,B), A+B > 4.
ask(M,N) :- s(M,N). ask(M-1,1) :- ask(M,0), M > 0. ask(M,N-1) :- ask(M,N), M > 0, N > 0. ask(M-1,R) :- ask(M,N), M > 0, N > 0, ack(M,N-1,R). ack(0,N,N+1) :- ask(0,N). ack(M,0,R) :- ask(M,0), M > 0, ack(M-1,1,R). ack(M,N,R) :- ask(M,N), M > 0, N > 0, ack(M,N-1,Q), ack(M-1,Q,R).
n(0). n(Y) :- n(X), Y = X+1..10.
x(1). x((X*X+1)\M) :- x(X), m(M).
e(a,b). e(b,a). p(a,[]). p(Y,[X|P]) :- p(X,P), e(X,Y), X < Y.
input1([a,b,c]). input2([d,e]). reverse(L1,[]) :- input1(L1). reverse(L1,[X|L2]) :- reverse([X|L1],L2). append(L1,L2) :- reverse([],L1), input2(L2). append(L1,[X|L2]) :- append([X|L1],L2).
input([5,3,8,1,9,2]). bub(L,[],[]) :- input(L). bub([Y|T],[X|Cur],Sol) :- bub([X|[Y|T]],Cur,Sol), X <= Y. bub([X|T],[Y|Cur],Sol) :- bub([X|[Y|T]],Cur,Sol), Y < X. bub(Cur,[],[X|Sol]) :- bub([X|[]],Cur,Sol).
edge(1,2). edge(2,3). edge(3,1). edge(3,4). path(X,Y) :- edge(X,Y). path(X,Z) :- path(X,Y), path(Y,Z).
q(f(f(f(a))),b). p(X,Y) :- q(f(X),Y). q(W,f(Z)) :- p(W,Z).
p(a). p(g(a)). p(f(X)) :- p(X), p(g(X)).
s(a,f(f(f(b)))). s(f(X),Y) :- q(X,f(Y)), s(Z,f(Y)). q(f(U),V) :- s(U,f(V)).
p(a,a). p(f(X),X) :- p(X,X).
p(a). p(f(f(a))). p(f(X)) :- p(f(f(X))), p(X).
p(f(a,b),f(c,d),e). p(X,Y,f(Z,W)) :- p(f(Z,Y),X,W).
input(tree(a,tree(c,null,tree(d,null,null)),tree(b,null,null))). visit(Tree,[],[]) :- input(Tree). visit(Left,[Root|Visited],[Right|ToVisit]) :- visit(tree(Root,Left,Right),Visited,ToVisit). visit(Next,Visited,ToVisit) :- visit(null,Visited,[Next|ToVisit]).
input([a,b]). rev(L,[]) :- input(L). rev(T,[H|R]) :- rev([H|T],R). q(R) :- rev([],R). p(f(X)) :- q(X). q(Y) :- p(f(Y)).
q(a). p(f(X)) :- q(X). q(Y) :- p(f(Y)).
ask([a,b,c],[d]). want(X,Y) :- ask(X,Y). want(T,Y) :- want([_|T],Y). app([],Y,Y) :- want([],Y). app([H|T],Y,[H|Z]) :- want([H|T],Y), app(T,Y,Z).
calls(main,s1,f). calls(f,s2,f). calls(f,s3,g). reach(main,ctx(none,none)). reach(G,ctx(Site,Last)) :- reach(F,ctx(Last,_)), calls(F,Site,G).
depth(s(s(s(z)))). t(N,leaf) :- depth(N). t(N,node(T,T)) :- t(s(N),T).
expr(add(num(2),mul(num(3),add(num(4),num(1))))). sub(E) :- expr(E). sub(A) :- sub(add(A,_)). sub(B) :- sub(add(_,B)). sub(A) :- sub(mul(A,_)). sub(B) :- sub(mul(_,B)). val(num(N),N) :- sub(num(N)). val(add(A,B),X+Y) :- sub(add(A,B)), val(A,X), val(B,Y). val(mul(A,B),X*Y) :- sub(mul(A,B)), val(A,X), val(B,Y).
start(s(s(z)),s(z)). p(X,Y,[]) :- start(X,Y). p(X,Y,[y|L]) :- p(X,s(Y),L). p(X,s(s(Y)),[x,x|L]) :- p(s(X),Y,L).
input([4,1,3,9,7]). sort(L) :- input(L). split(P,T) :- sort([P|T]). split(P,T) :- split(P,[_|T]). parts(P,[],[],[]) :- split(P,[]). parts(P,[H|T],[H|L],G) :- split(P,[H|T]), H <= P, parts(P,T,L,G). parts(P,[H|T],L,[H|G]) :- split(P,[H|T]), H > P, parts(P,T,L,G). sort(L) :- sort([P|T]), parts(P,T,L,_). sort(G) :- sort([P|T]), parts(P,T,_,G). join(A,[P|B]) :- sort([P|T]), parts(P,T,L,G), sorted(L,A), sorted(G,B). join(T,Y) :- join([_|T],Y). joined([],Y,Y) :- join([],Y). joined([H|T],Y,[H|Z]) :- join([H|T],Y), joined(T,Y,Z). sorted([],[]) :- sort([]). sorted([P|T],S) :- sort([P|T]), parts(P,T,L,G), sorted(L,A), sorted(G,B), joined(A,[P|B],S).
hired(ann). hired(bob). employee(X) :- hired(X). person(X) :- hired(X). reports(X,boss(X)) :- person(X), employee(X). person(Y) :- reports(_,Y). employee(X) :- reports(X,_), person(X).
edge(a,b). edge(b,c). edge(c,a). edge(b,a). path(Y,[Y,X],1) :- edge(X,Y). path(Y,[Y|P],N+1) :- path(X,P,N), edge(X,Y), N < 5.
edge(a,b,2). edge(b,c,3). edge(c,a,1). dist(a,0). dist(Y,D+W) :- dist(X,D), edge(X,Y,W), W >= 1, D+W <= 20.
start(12). n(X) :- start(X). n(Y) :- n(X), X > 0, Y = X-3.
n(0). n(X+1) :- n(X), X < 100.
pair(84,36). g(A,B) :- pair(A,B). g(A-B,B) :- g(A,B), A > B, B >= 1. g(A,B-A) :- g(A,B), B > A, A >= 1.
fact(0,1). fact(N+1,F*(N+1)) :- fact(N,F), N < 12.
fib(0,0). fib(1,1). fib(N+2,A+B) :- fib(N,A), fib(N+1,B), N < 30.
item(1,3,4). item(2,4,5). item(3,2,3). best(0,0,0). best(I,W,V) :- best(I-1,W,V), item(I,_,_). best(I,W+Wi,V+Vi) :- best(I-1,W,V), item(I,Wi,Vi), W+Wi <= 7.
limit(7). n(0). n(X+1) :- n(X), limit(N), X <= N-1.
input([a,b,c]). count(L,0) :- input(L). count(T,N+1) :- count([_|T],N).
r(1). r((X*5+3)\17) :- r(X).
#const horizon = 6. time(0..horizon). state(0,init). state(T+1,next(S)) :- state(T,S), time(T+1).
w(M,N) :- in(M,N). w(M,s(z)) :- w(s(M),z). w(s(M),N) :- w(s(M),s(N)). w(M,R) :- w(s(M),s(N)), a(s(M),N,R). a(z,N,s(N)) :- w(z,N). a(s(M),z,R) :- w(s(M),z), a(M,s(z),R). a(s(M),s(N),R) :- w(s(M),s(N)), a(s(M),N,Q), a(M,Q,R).
l(X,z) :- in(X). w(X) :- l(X,_). w(X) :- w(s(s(X))). h(z,z) :- w(z). h(s(z),z) :- w(s(z)). h(s(s(X)),s(Y)) :- w(s(s(X))), h(X,Y). l(Y,s(C)) :- l(s(X),C), h(s(X),Y).
m(L,z) :- in(L). w(L) :- m(L,_). w(T) :- w([_|T]). deal([],[],[]) :- w([]). deal([H|T],[H|B],A) :- w([H|T]), deal(T,A,B). m(A,s(D)) :- m([X,Y|T],D), deal([X,Y|T],A,_).
sq(N,0) :- in(N). sq(N,R+1) :- sq(N,R), (R+1)**2 <= N+0.

%% this-input
stop(10). t(0). t(T+1) :- t(T), stop(S), T != S.
u(a,b,2). u(b,c,3). n(P,C,Q) :- u(P,C,Q). n(P,C,Q*R) :- n(P,B,Q), n(B,C,R).
u(a,b,2). u(b,c,3). n(P,C,Q) :- u(P,C,Q). n(P,C,Q*R) :- u(P,B,Q), n(B,C,R).
e(ceo,ceo). e(a,ceo). l(ceo,0). l(E,N+1) :- l(M,N), e(E,M), E != M.
e(a,b,down). e(b,a,up). l(a,[]). l(Y,[X|P]) :- l(X,P), e(X,Y,down).
f(a,b). m(b,c). anc(X,Y,1) :- f(X,Y). anc(X,Y,1) :- m(X,Y). anc(X,Z,N+1) :- anc(X,Y,N), f(Y,Z). anc(X,Z,N+1) :- anc(X,Y,N), m(Y,Z).
e(a,b). k(b,c). w(a,0). w(Z,N+1) :- w(X,N), e(X,Y), k(Y,Z).
e(a,b). k(b,c). w(a,0). v(Y,N+1) :- w(X,N), e(X,Y). w(Y,N+1) :- v(X,N), k(X,Y).
task(a,3). task(b,2). dep(b,a). end(T,D) :- task(T,D), not dep(T,_). end(T,E+D) :- dep(T,P), end(P,E), task(T,D).
node(t,plus,l,r). leaf(l,1). leaf(r,2). val(N,V) :- leaf(N,V). val(N,A+B) :- node(N,plus,L,R), val(L,A), val(R,B).
coin(1;5;10). amt(0). amt(A+C) :- amt(A), coin(C), A+C <= 100.
coin(1;5;10). goal(30). amt(G) :- goal(G). amt(A-C) :- amt(A), coin(C), A >= C.
s(3). n(X) :- s(X). n(X*2) :- n(X), X < 100.
s(10). n(X) :- s(X). n(X-1) :- n(X), X != 0.
e(1,2). e(2,3). { in(X,Y) } :- e(X,Y). p(1,[]). p(Y,[X|P]) :- p(X,P), in(X,Y).
uses(bike,wheel,2). uses(bike,frame,1). uses(wheel,spoke,32). uses(wheel,bolt,2). uses(frame,bolt,4). need(P,C,Q,[C]) :- uses(P,C,Q). need(P,C,Q*R,[C|Via]) :- need(P,B,Q,Via), uses(B,C,R).
employee(ann,none). employee(bob,ann). employee(cy,bob). employee(di,ann). manages(M,E) :- employee(E,M), M != none. level(E,0) :- employee(E,none). level(E,N+1) :- level(M,N), manages(M,E).
limit(7). n(0). n(X+1) :- n(X), limit(N), X < N.
edge(a,b,2). edge(b,c,3). edge(c,a,1). dist(a,0). dist(Y,D+W) :- dist(X,D), edge(X,Y,W), D+W <= 20.

%% diverges
e(a,b). e(b,a). p(X,Y,[X,Y]) :- e(X,Y). p(X,Z,[X|P]) :- e(X,Y), p(Y,Z,P), X != Y.
p(X,Y,1) :- e(X,Y). p(X,Z,N+1) :- p(X,Y,N), e(Y,Z).
n(X) :- s(X). n(X+1) :- n(X), X > 5.
n(0). n(X+1) :- n(X), lim(N), X < N.
n(0,[]). n(X+1,[X|L]) :- n(X,L).
even(z). odd(s(X)) :- even(X). even(s(X)) :- odd(X).
t(leaf). t(node(A,B)) :- t(A), t(B).
t(0). t(T+0.5) :- t(T), T != 3.2.
edge(a,b). walk(a,0). walk(Y,N+1) :- walk(X,N), edge(X,Y). walk(X,N+1) :- walk(Y,N), edge(X,Y).
n(0). n(X) :- n(X+1).
start(a). p(X) :- start(X). p(f(X)) :- p(X).
n(0). n(X-1) :- n(X), X < 100.
n(1). n(X+2) :- n(X), X != 100.
limit(none). n(0). n(X+1) :- n(X), limit(N), X < N.
time(0). { time(T+1) } :- time(T).
n(0). n(X+1) :- n(X).
up(a,b). down(b,a). walk(a,[]). walk(Y,[X|P]) :- walk(X,P), up(X,Y). walk(Y,[X|P]) :- walk(X,P), down(X,Y).
p(f(f(f(a))),a). p(X,f(Y)) :- p(f(X),Y). p(f(f(f(f(X)))),Y) :- p(X,f(f(f(Y)))).
p(a). p(f(X)) | q(X) :- p(X).
edge(a,b,2). edge(b,c,3). edge(c,a,1). dist(a,0). dist(Y,D+W) :- dist(X,D), edge(X,Y,W).
p(f(f(f(a))),b). p(g(Y,Y),f(f(f(a)))) :- p(f(f(f(_))),Y). p(Y,X) :- p(X,Y).
p(a). p((X,b)) :- p(X).
p(a). p(Y) :- p(X), Y = f(X).
item(a). l([]). l([X|L]) :- l(L), item(X).
n(1). n(Y) :- n(X), Y = X..X+1.
r(0,5). r(X+1,N+1) :- r(X,N), X < N.
stop(b). p(a). p(f(X)) :- p(X), not stop(X).
step(-1). n(0). n(X+S) :- n(X), step(S), X < 10.
full(s(s(z))). p(N,z) :- full(N). p(N,s(C)) :- p(s(N),C). p(N,C) :- p(z,C), full(N).
p(f(a),b). p(X,g(Y,Z)) :- p(f(X),Y), p(_,Z).
person(ann). parent(X,mother(X)) :- person(X). person(Y) :- parent(_,Y).
nat(z). nat(s(X)) :- nat(X).
p(a). p(f(X)) :- p(X), X < g(a).
step(0). n(0,[]). n(X+S,[S|L]) :- n(X,L), step(S), S >= 0, X < 10.
p(a,b). p(X,f(Y)) :- p(X,Y).
p(0). p(X+1) :- p(X), A = 1..3, B = 1..3, C = 1..3, D = 1..3, E = 1..3, F = 1..3, G = 1..3, H = 1..3, I = 1..3, J = 1..3, K = 1..3, L = 1..3, M = 1..3, N = 1..3.

%% unknown
n(1). n(2). { e(X,X) : X = 1 } = 1 :- #count{ X : n(X) } >= 2. p(1,0). p(Y,N+1) :- p(X,N), e(X,Y).
n(1). n(2). { d(X) : X = 0 } = 1 :- #count{ X : n(X) } >= 2. p(0,z). p(N+D,s(T)) :- p(N,T), d(D), N < 5.
p(a). a(X) | b(X) :- p(X). p(f(X)) :- a(X), b(X).
p(a). { p(f(X)) } :- p(X). :- p(f(f(a))).
w(0.5). w(4). { bad(X) } :- w(X). bad(X) :- w(X), X < 1. d(X/2) :- w(X), not bad(X). p(0,z). p(N+D,s(T)) :- p(N,T), d(D), N < 5.
f(0,1). f(N+1,F*(N+1)) :- f(N,F).
n(0). n(X+1) :- n(X), not stop(X). stop(5).
u(a,b,2). u(b,a,3). n(P,C,Q) :- u(P,C,Q). n(P,C,Q*R) :- n(P,B,Q), u(B,C,R).
x(0.5). x(Y) :- x(X), Y = X*0.5, 0 < Y, Y < 1.
p(f(X)) :- p(X).
