//! What each code of a character ROM shows, a row for each of the codes 1x to Fx.
//!
//! The charts are model-labelled from the makers' own. `�` is a cell that is blank or disputed.

pub(crate) type Chart = [&'static str; 15];

pub(crate) const A00: Chart = [
    "����������������",
    " !\"#$%&'()*+,-./",
    "0123456789:;<=>?",
    "@ABCDEFGHIJKLMNO",
    "PQRSTUVWXYZ[¥]^_",
    "`abcdefghijklmno",
    "pqrstuvwxyz{|}→←",
    "����������������",
    "����������������",
    "�｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ",
    "ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ",
    "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ",
    "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",
    "αäβεμσρ�√��ˣ¢�ñö",
    "��θ∞ΩüΣπ��千万円÷�█",
];

pub(crate) const A02: Chart = [
    "▶◀“”⏫⏬●↲↑↓→←≤≥▲▼",
    " !\"#$%&'()*+,-./",
    "0123456789:;<=>?",
    "@ABCDEFGHIJKLMNO",
    "PQRSTUVWXYZ[\\]^_",
    "`abcdefghijklmno",
    "pqrstuvwxyz{|}~⌂",
    "БДЖЗИЙЛПУЦЧШЩЪЫЭ",
    "α♪ΓπΣσ♬τ🔔�Ωδ∞♥ε∩",
    "�¡¢£¤¥¦§�©ª«ЮЯ®�",
    "°±²³�µ¶·ω¹º»¼½¾¿",
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
    "ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",
    "àáâãäåæçèéêëìíîï",
    "ðñòóôõö÷øùúûüýþÿ",
];

pub(crate) const CYRILLIC: Chart = [
    "����������������",
    " !\"#$%&'()*+,-./",
    "0123456789:;<=>?",
    "@ABCDEFGHIJKLMNO",
    "PQRSTUVWXYZ[�]^_",
    "`abcdefghijklmno",
    "pqrstuvwxyz���↵�",
    "����������������",
    "����������������",
    "БГЁЖЗИЙЛПУФЧШЪЫЭ",
    "ЮЯбвгёжзийклмнпт",
    "чшъыьэюя«»�”№¿�£",
    "�������ⅠⅡ↑↓⇤⇥��·",
    "ДЦЩдфцщ´¨˜éçĳ🔔◌○",
    "¼⅓½¾���������§¶█",
];
