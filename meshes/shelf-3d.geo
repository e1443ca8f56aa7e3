// A floating shelf between two walls, with a front that bulges out to sea. z is the height above
// sea level. Mesh it with: gmsh -3 shelf-3d.geo

length = 1200;
width = 800;
bulge = 200;
thickness = 200;
draft = 0.9;  // ice.density over ocean.density
size = 150;

base = -draft * thickness;
radius = (bulge^2 + width^2 / 4) / (2 * bulge);
Point(1) = {0, 0, base, size};
Point(2) = {length, 0, base, size};
Point(3) = {length + bulge - radius, width / 2, base, size};
Point(4) = {length, width, base, size};
Point(5) = {0, width, base, size};

Line(1) = {1, 2};
Circle(2) = {2, 3, 4};
Line(3) = {4, 5};
Line(4) = {5, 1};
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};

// Three layers below sea level and one above. The result is the top, the volume, then the sides.
ice() = Extrude {0, 0, thickness} { Surface{1}; Layers{{3, 1}, {draft, 1}}; };

// These names are the keys of the job's [boundary].
Physical Surface("base") = {1};
Physical Surface("surface") = {ice(0)};
Physical Surface("walls") = {ice(2), ice(4)};
Physical Surface("front") = {ice(3)};
Physical Surface("upstream") = {ice(5)};
Physical Volume("ice") = {ice(1)};
