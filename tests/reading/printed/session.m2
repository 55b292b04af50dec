-- M2 --silent --print-width 80 < session.m2 > macaulay2.txt
R = QQ[z_(1,1)..z_(2,3)];
Z = transpose genericMatrix(R,3,2);
I = minors(2,Z) + ideal(3/2*z_(1,1)^12 - 100*z_(1,2)^2*z_(2,3)^10);
J = ideal(I_0, I_1);
M = monomialIdeal(z_(1,1)^12, z_(1,2)*z_(2,1), z_(1,3)*z_(2,1), z_(1,3)*z_(2,2), z_(2,3)^3);
S = QQ[a..f];
L = minors(2, transpose genericMatrix(S,3,2)) + ideal(3/2*a^12 - 100*b^2*f^10);
T = QQ[y_0..y_15];
N = minors(2, genericMatrix(T,2,8));
toString I
toExternalString I
tex I
texMath I
toString gens I
toExternalString gens I
toString transpose gens I
toString I_*
toExternalString I_*
tex I_*
gens J
tex gens J
toString M
toExternalString M
tex M
toString L
tex L
gens L
toString N
tex N
I
J
M
L
I_0
I_3
gens I
transpose gens I
netList I_*
