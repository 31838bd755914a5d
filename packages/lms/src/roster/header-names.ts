import { type RosterField, rosterFields } from './roster.ts';

/** Drops what people vary: case, accents, spaces and punctuation. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('ł', 'l')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** Best first: where a file has two headers for one field, the earlier one here is taken. */
const spellings: Record<RosterField, string> = {
  name: `full name, student name, name, student, display name, sortable name, participant, learner,
    last first, last name first name, first name last name, name surname, first name surname,
    imię i nazwisko, nazwisko i imię, vollständiger name, nom complet, nom et prénom, nom prénom, étudiant,
    nombre completo, nombre y apellidos, apellidos y nombre, estudiante, alumno, nome completo, aluno,
    studente, naam, namn, navn, фио, піб, 姓名, 氏名, 名前, 이름, 성명`,
  firstName: `first name, given name, given names, forename, first, fname, preferred name, imię, imiona, vorname,
    prénom, nombre, nombres, nome, voornaam, förnamn, fornavn, etunimi, jméno, křestní jméno, имя, ім'я, 名`,
  lastName: `last name, surname, family name, last, lname, nazwisko, nachname, familienname, nom de famille, nom,
    apellidos, apellido, cognome, sobrenome, apelido, achternaam, efternamn, etternavn, sukunimi, příjmení,
    фамилия, прізвище, 姓`,
  email: `email, email address, student email, school email, university email, primary email, mail, email id, emails,
    adres email, email adresse, adresse email, adresse de courriel, courriel, correo, correo electrónico,
    dirección de correo, indirizzo email, endereço de email, emailadres, epost, epostadress, sähköposti,
    адрес электронной почты, электронная почта, почта, 邮箱, 电子邮件, メールアドレス, 이메일`,
  login: `sis login id, login, login id, username, login name, netid, user, account, nazwa użytkownika, benutzername,
    anmeldename, nom d'utilisateur, identifiant, nombre de usuario, usuario, nome utente, gebruikersnaam,
    логин, 用户名, ユーザ名`,
  studentNumber: `sis user id, student number, student id, student id number, org defined id, id number, student no,
    student nr, student num, sid, sis id, matriculation number, registration number, roll number, roll no,
    numer indeksu, nr indeksu, indeks, numer albumu, nr albumu, numer id, matrikelnummer, matrikelnr, id nummer,
    numéro étudiant, numéro d'étudiant, numéro d'identification, matricule, número de id, matrícula, matricola,
    studentnummer, индивидуальный номер, 学号, 学籍番号, 학번, user id, id`,
  section: `section, sections, section name, course section, group, groups, lab section, class, cohort, grupa, grupy,
    sekcja, gruppe, gruppen, groupe, groupes, grupo, grupos, sección, gruppo, turma, groep, группа, группы, 班级`,
  role: 'role, roles, course role, rola, rolle, rollen, rol, ruolo, papel, роль',
  lmsId: 'lms id, canvas id, canvas user id',
};

const meanings: ReadonlyMap<string, { field: RosterField; rank: number }> = new Map(
  rosterFields.flatMap((field) =>
    spellings[field].split(',').map((spelling, rank) => [fold(spelling), { field, rank }] as const),
  ),
);

export function meaningOfHeader(header: string): { field: RosterField; rank: number } | undefined {
  const withoutRemark = header.replace(/\([^()]*\)$/, '');
  return meanings.get(fold(header)) ?? meanings.get(fold(withoutRemark));
}
