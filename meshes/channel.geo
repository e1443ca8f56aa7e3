// A floating shelf in a channel that narrows towards the sea. z is the height above sea level.
// Mesh it with: gmsh -3 channel.geo

length = 4800;
inlet = 4000;
outlet = 2400;
thickness = 200;
draft = 0.9;  // ice.density over ocean.density
size = 800;

base = -draft * thickness;
Point(1) = {0, 0, base, size};
Point(2) = {length, (inlet - outlet) / 2, base, size};
Point(3) = {length, (inlet + outlet) / 2, base, size};
Point(4) = {0, inlet, base, size};

Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};

// One layer below sea level and one above. The result is the top, the volume, then the sides.
ice() = Extrude {0, 0, thickness} { Surface{1}; Layers{{1, 1}, {draft, 1}}; };

Physical Surface("base") = {1};
Physical Surface("surface") = {ice(0)};
Physical Surface("walls") = {ice(2), ice(4)};
Physical Surface("front") = {ice(3)};
Physical Surface("upstream") = {ice(5)};
Physical Volume("ice") = {ice(1)};
