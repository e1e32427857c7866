"""The invented people and journals, and the words that describe each group."""

# Each with the year in which their collecting began, and their spellings, commonest first.
PEOPLE = (
    (1838, ("Inkhorn, Rev. T.", "Inkhorn, Rev. T. Coll.", "Inkhorn, T.")),
    (1846, ("Thistlewhim, Miss A.",)),
    (1855, ("Quillfeather, E.J.", "Quillfeather, E.J. Coll.", "Quillfeather, E.", "Quilfeather, E.J.")),
    (1863, ("Fossick, H.", "Fossick, H. Coll.")),
    (1871, ("Marlpocket, G.",)),
    (1879, ("Hammerlast, W.B.", "Hammerlast, W.B. Coll.", "Hamerlast, W.B.")),
    (1886, ("Pebblewick, Lady C.",)),
    (1894, ("Dustmantle, O.",)),
    (1902, ("Shalebottom, N.", "Shalebottom, N. Coll.")),
    (1909, ("Nonesuch Field Club",)),
    (1917, ("Screewalker, I.M.", "Screewalker, I.M. Coll.", "Screewalker, M.I.")),
    (1924, ("Dustmantle, P.K.",)),
    (1931, ("Chiselby, D.",)),
    (1938, ("Névé-Moraine, É.",)),
    (1946, ("Trowelby, S.", "Trowelby, S. Coll.")),
    (1952, ("Gritwhistle, J.",)),
)
AUTHORS = ("Lenswick", "Platefold", "Footnoter", "Offprint", "Vellumby", "Margent", "Quarto", "Erratt")
JOURNALS = ("Proc. Nonesuch Field Club", "J. Imag. Palaeont.", "Trans. Erewhon Geol. Soc.")
ACQUISITIONS = ("presented", "", "purchased", "bequeathed", "exchanged")
TYPES = ("", "", "holotype", "paratype", "syntype", "lectotype", "paralectotype", "neotype")
SITE_DETAILS = (
    "loose block",
    "north end of exposure",
    "3m below top of section",
    "temporary excavation",
    "Loc. 8",
    "Loc. 9",
)

KEYWORDS = {
    "Ammonoid": ("phragmocone", "body chamber", "inner whorls"),
    "Amphibian": ("vertebra", "jaw"),
    "Anthozoan": ("corallum", "calice", "polished section"),
    "Belemnite": ("guard", "phragmocone"),
    "Bird": ("femur", "vertebra"),
    "Bivalve": ("left valve", "right valve", "both valves"),
    "Brachiopod": ("pedicle valve", "brachial valve"),
    "Crinoid": ("calyx", "stem", "arms"),
    "Crustacean": ("carapace", "claw"),
    "Echinoid": ("test", "spine"),
    "Fish": ("tooth", "scales", "jaw", "fin spine"),
    "Graptolite": ("rhabdosome", "proximal end"),
    "Insect": ("wing", "thorax"),
    "Mammal": ("upper left molar", "lower left molar", "upper right molar", "mandible", "incisor"),
    "Ostracod": ("carapace", "left valve"),
    "Plant": ("fragment", "stem"),
    "Reptile": ("vertebra", "tooth", "humerus", "rib", "femur", "skull"),
    "Trilobite": ("cranidium", "pygidium", "cephalon", "thorax", "free cheek"),
}
_SHELL = ("internal mould", "external mould", "cast", "replacement")
PRESERVATION = {
    "Ammonoid": ("internal mould", "pyritised", "crushed"),
    "Bivalve": _SHELL,
    "Brachiopod": _SHELL,
    "Gastropod": _SHELL,
    "Graptolite": ("flattened", "pyritised"),
    "Plant": ("compression", "cast"),
    "Trilobite": _SHELL,
}
# Bones come in ones and twos, and shells by the drawerful.
SCARCE = ("Amphibian", "Bird", "Fish", "Mammal", "Reptile")
