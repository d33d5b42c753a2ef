"""Tables of roads: their columns, direction codes, shapes and units."""
import unittest
import xml.etree.ElementTree as ET

from case import SAMPLES, Case

NODES = "node_id,x_coord,y_coord\na,8.000,47.000\nb,8.001,47.000\nc,8.001,47.001\n"


class Tables(Case):
    def roads(self, path, *options):
        self.summary = self.call("export", path, self.folder / "out.oneway", *options).stderr
        return ET.parse(self.folder / "out.oneway").getroot().findall("road")

    def ways(self, text, *options, name="roads.csv"):
        """As "a>b b=c cxd d?e": one-way, two-way, closed and undecided."""
        def sign(road):
            return ">" if road.get("locked") else {"two-way": "=", "closed": "x"}.get(road.get("kind"), "?")
        return " ".join(r.get("from") + sign(r) + r.get("to") for r in self.roads(self.write(name, text), *options))

    def lengths(self, path, *options):
        return [round(float(r.get("length"))) for r in self.roads(path, *options)]

    @staticmethod
    def coded(column, codes):
        return f"source,target,{column}\n" + "".join(f"{i},{i + 1},{code}\n" for i, code in enumerate(codes.split(",")))

    def test_codes_are_read_by_their_company(self):
        for column, codes, ways in (
                ("ONEWAY", "T,F", "0>1 1=2"), ("ONEWAY", "F,F", "0=1 1=2"), ("oneway", "T,F,B", "1>0 1>2 2=3"),
                ("DIR_TRAVEL", "T,F", "1>0 1>2"), ("DIR_TRAVEL", "F,B,N", "0>1 1=2 2x3"),
                ("TrafDir", "W,A,T", "0>1 2>1 2=3"), ("TrafDir", "T,T", "0=1 1=2"),
                ("oneway", "FT,TF,N", "0>1 2>1 2=3"), ("oneway", "FT,,N,", "0>1 1=2 2x3 3=4"),
                ("direction", "1.0,0,-1", "0>1 1=2 3>2"), ("One-Way", "y,N,NULL", "0>1 1=2 2?3"),
                ("one_way", "1,2,0", "0>1 1=2 2=3"), ("two_way", "yes,no", "0=1 1>2"),
                ("directed", "true,false", "0>1 1?2"), ("Type", "Directed,Undirected", "0>1 1?2"), ("type", "1,2", "0?1 1?2")):
            self.assertEqual(self.ways(self.coded(column, codes)), ways, (column, codes))
        self.ways(self.coded("ONEWAY", "T,F"))
        self.assertIn("“ONEWAY”: T = one-way, F = two-way", self.summary)

    def test_doubtful_codes_are_asked_about(self):
        for column, codes in (("direction", "T,F"), ("oneway", "0,1,2"), ("dir", "N,S,E,W"), ("oneway", "F,T,,,"), ("oneway", "yes,maybe")):
            self.refused("--direction-values '", "check", self.write("a.csv", self.coded(column, codes)))
        self.assertEqual(self.ways(self.coded("oneway", "0,1,2,"), "--direction-values", "0=both,1=forward,2=backward,=closed"), "0=1 1>2 3>2 3x4")
        self.assertEqual(self.ways(self.coded("dir", "N,S"), "--direction-column", ""), "0?1 1?2")
        path = self.write("a.csv", self.coded("oneway", "p,q"))
        self.refused("a.csv:3: it is not clear what the direction “q”", "check", path, "--direction-values", "p=both")
        self.refused("p=up", "check", path, "--direction-values", "p=up")

    def test_other_programs(self):
        self.assertEqual(self.ways("source,target,cost,reverse_co\na,b,1,-1\nb,c,-1,1\nc,d,2,2\nd,e,-1,-1\n"), "a>b c>b c=d dxe")
        self.assertEqual(self.ways("link_id,a_node,b_node,direction,modes\n1,a,b,-1,cw\n2,b,c,0,c\n3,c,a,0,w\n"), "b>a b=c")
        self.assertEqual(self.ways("init_node,term_node,length\n1,2,5\n2,1,5\n2,3,5\n3,1,5\n"), "1=2 2>3 3>1")
        self.assertEqual(self.ways("u,v,key,osmid,highway,oneway\n1,2,0,7,residential,False\n2,1,0,7,residential,False\n"
                                   "2,3,0,8,\"['primary', 'secondary']\",True\n3,1,0,9,primary,True\n1,3,0,5,steps,False\n"), "1=2 2>3 3>1")

    def test_only_two_way_roads_are_merged(self):
        self.assertEqual(self.ways("from,to,oneway\na,b,no\nb,a,no\n"), "a=b")
        self.assertEqual(self.ways("from,to\na,b\nb,a\n"), "a?b b?a")

    def test_a_strange_header_is_asked_about(self):
        for text in ("nr,p,q,far\n1,5,6,70\n2,6,7,80\n", "Survey\n\nnr;p;q;far\n1;5;6;70\n2;6;7;80\n", "nr p q far\nx 5 6 70\ny 6 7 80\n"):
            self.refused("--from-column and --to-column", "check", self.write("a.csv", text))
            for start, end in (("P", "q"), ("2", "3")):
                self.assertEqual(self.ways(text, "--from-column", start, "--to-column", end), "5?6 6?7")
        self.assertEqual(self.ways("出发,到达\na,b\n", "--from-column", "到达", "--to-column", "出发"), "b?a")
        self.refused("--from-column", "check", self.write("a.csv", "Von,Nach\na,b\nb,c\n"))
        self.refused("no column “span”", "check", SAMPLES / "edges.csv", "--length-column", "span")

    def test_no_header_goes_by_position(self):
        self.assertEqual(self.lengths(self.write("a.csv", "a,b,5\nb,c,6\n")), [5, 6])
        self.assertIn("no header", self.summary)

    def test_units(self):
        for heading, options, metres in (("length_km", (), 2000), ("Length (mi)", (), 3219), ("length", ("--length-unit", "ft"), 1), ("length", (), 2)):
            self.assertEqual(self.lengths(self.write("a.csv", f"from,to,{heading}\na,b,2\n"), *options), [metres], heading)
        self.assertIn("as metres", self.summary)
        self.assertEqual(self.lengths(self.write("a.csv", "source,target,length,length_m\na,b,0.001,111\n")), [111])

    def test_lines_without_nodes(self):
        roads = self.roads(SAMPLES / "lines.csv")
        self.assertEqual([(r.get("name"), r.get("kind")) for r in roads], [("Quay", "one-way")] * 2 + [("Hill Road", "two-way")])
        self.refused("a.csv:2: the shape is not", "check", self.write("a.csv", "wkt\nPOINT (1 2)\n"))

    def test_every_part_of_a_links_shape(self):
        (road,) = self.roads(self.write("a.csv", 'from,to,wkt\na,b,"MULTILINESTRING ((0 0, 0 50), (90 50, 0 50), (90 50, 90 0))"\n'))
        self.assertEqual(len(road), 2)

    def test_gmns_uses(self):
        self.write("node.csv", NODES)
        self.write("use_group.csv", 'use_group,uses\nmotor,"private,bus"\nprivate,"motor,sov"\nslow,"walk,bike"\n')
        links = 'link_id,from_node_id,to_node_id,allowed_uses\n1,a,b,MOTOR\n2,b,c,"bike, auto"\n3,c,a,\n4,b,a,slow\n5,c,b,bus\n'
        self.assertEqual(self.ways(links, name="link.csv"), "a>b b>c c>a")
        self.assertIn("2 links that are not for cars", self.summary)

    def test_gmns_shapes_and_unit(self):
        self.write("geometry.csv", 'geometry_id,geometry\ng,"LINESTRING (8.001 47, 8.001 46.999, 8 46.999, 8 47)"\n')
        links = self.write("link.csv", "link_id,from_node_id,to_node_id,directed,geometry_id,dir_flag\n1,a,b,0,g,-1\n")
        self.assertEqual(self.lengths(links), [298])
        without_nodes = ET.tostring(self.roads(links)[0])
        self.write("node.csv", NODES)
        self.assertEqual(ET.tostring(self.roads(links)[0]), without_nodes)
        self.write("x_config.csv", "dataset_name,long_length\nx,km\n")
        self.assertEqual(self.lengths(self.write("x_link.csv", "link_id,from_node_id,to_node_id,directed,length\n1,a,b,0,2\n")), [2000])

    def test_tntp_node_files(self):
        for town, name in (("a", "a_nodes.tntp"), ("B", "b_NoDe.TNTP")):
            self.write(name, (SAMPLES / "block_node.tntp").read_text())
            self.roads(self.write(town + "_net.tntp", (SAMPLES / "block_net.tntp").read_text()))
            self.assertNotIn("No node file", self.summary)
        self.roads(self.write("c_net.tntp", (SAMPLES / "block_net.tntp").read_text()))
        self.assertIn("No node file", self.summary)


if __name__ == "__main__":
    unittest.main()
