"""The bundled names that nobody else may take: those of format version 1.

Never add to them. Each later name gives way to a user's or a third party's, who may have had it
first.
"""

RESERVED = {
    "material": """
        a36 a57250 a572gr50 a572grade50 a992 a99250 a992fy50 astma36 astma57250 astma572gr50
        astma992 c14 c16 c18 c20 c22 c24 c27 c30 c35 c35n c40 castiron castironhistoric d30 d35
        d40 d50 d60 e295 e335 flusseisen gg gg15 gl20c gl20h gl24c gl24h gl28c gl28h gl30c gl30h
        gl32c gl32h grauguss grayiron greyiron greyironhandbook gs52 gusseisen kiefer kiefernholz
        lowalloyhistoric mediumsteel mediumsteelhandbook mildsteel mildsteelhandbook
        mittelharterstahl nickelstahl nickelsteel nickelsteelhandbook pine pinehandbook rst372
        s235 s235ar s235h s235j0 s235j0ar s235j0h s235j0m s235j0n s235j2 s235j2ar s235j2g3
        s235j2g3ar s235j2g3h s235j2g3m s235j2g3n s235j2h s235j2m s235j2n s235jr s235jrar s235jrg1
        s235jrg1ar s235jrg1h s235jrg1m s235jrg1n s235jrg2 s235jrg2ar s235jrg2h s235jrg2m s235jrg2n
        s235jrh s235jrm s235jrn s235m s235n s275 s275ar s275h s275j0 s275j0ar s275j0h s275j0m
        s275j0n s275j2 s275j2ar s275j2g3 s275j2g3ar s275j2g3h s275j2g3m s275j2g3n s275j2h s275j2m
        s275j2n s275jr s275jrar s275jrh s275jrm s275jrn s275m s275n s355 s355ar s355h s355j0
        s355j0ar s355j0h s355j0m s355j0n s355j2 s355j2ar s355j2g3 s355j2g3ar s355j2g3h s355j2g3m
        s355j2g3n s355j2h s355j2m s355j2n s355jr s355jrar s355jrh s355jrm s355jrn s355k2 s355k2ar
        s355k2g3 s355k2g3ar s355k2g3h s355k2g3m s355k2g3n s355k2h s355k2m s355k2n s355m s355mar
        s355mh s355ml s355mlar s355mlh s355mlm s355mln s355mm s355mn s355n s355nar s355nh s355nl
        s355nlar s355nlh s355nlm s355nln s355nm s355nn s420 s420ar s420h s420m s420mar s420mh
        s420ml s420mlar s420mlh s420mlm s420mln s420mm s420mn s420n s420nar s420nh s420nl s420nlar
        s420nlh s420nlm s420nln s420nm s420nn s450 s450ar s450h s450j0 s450j0ar s450j0h s450j0m
        s450j0n s450m s450n s460 s460ar s460h s460m s460mar s460mh s460ml s460mlar s460mlh s460mlm
        s460mln s460mm s460mn s460n s460nar s460nh s460nl s460nlar s460nlh s460nlm s460nln s460nm
        s460nn s460q s460qar s460qh s460ql s460qlar s460qlh s460qlm s460qln s460qm s460qn
        softwoodhistoric st37 st371 st3712 st372 st373 st37historic st38 st48historic st50 st502
        st52 st523 st523n st523u st52historic st60 st602 stahlgussgs52 ste460 ste690 ust372
        weicherstahl
    """.split(),
    "catalogue": """
        steel
    """.split(),
    "slenderness computation": """
        elastic-supports end-cases
    """.split(),
    "regime": """
        crushing euler johnson omega-approximation omega-historic omega-polynomial omega-table
        omega-timber tetmajer-line tetmajer-parabola
    """.split(),
    "verification": """
        aisc360 din18800 en1993 en1995 omega omega-eccentric safety-factor secant
    """.split(),
    "configuration": """
        aisc compare din4114 eurocode existing-structures machinery parabola-models steelwork
    """.split(),
    "method": """
        aisc360 din18800 en1993 en1995 euler johnson omega omega-eccentric omega-polynomial
        parabola-1a parabola-1b parabola-2a parabola-2b parabola-3a parabola-3b parabola-4 secant
        tetmajer
    """.split(),
    "member key": """
        buckling_curve buckling_curve_y buckling_curve_z buckling_length_torsion
        lateral_spring_top lateral_spring_top_y lateral_spring_top_z load_duration
        rotational_spring_base rotational_spring_base_y rotational_spring_base_z
        rotational_spring_top rotational_spring_top_y rotational_spring_top_z section_class
        service_class
    """.split(),
    "material key": """
        en1993 en1995 omega tetmajer
    """.split(),
    "plugin name": """
        aisc360 din18800 eccentric elastic-supports en1993 en1995 euler johnson materials omega
        sections tetmajer-line tetmajer-parabola
    """.split(),
}
