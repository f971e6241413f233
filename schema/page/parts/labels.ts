// The few words that blocks add to their editors' own.
import { own } from '../../json.ts';

const NAMES = [
  'search',
  'noResults',
  'more',
  'contents',
  'when',
  'where',
  'attendees',
  'contact',
  'website',
  'video',
  'map',
  'furtherDates',
] as const;

/** In the order of `NAMES`. */
const WORDS: Record<string, string> = {
  en: 'Search|No results|More|Contents|When|Where|Attendees|Contact|Website|Video|Map|Further dates',
  de: 'Suchen|Keine Ergebnisse|Mehr|Inhalt|Wann|Wo|Teilnehmende|Kontakt|Website|Video|Karte|Weitere Termine',
  es: 'Buscar|Sin resultados|Más|Índice|Cuándo|Dónde|Asistentes|Contacto|Sitio web|Vídeo|Mapa|Otras fechas',
  fr: 'Rechercher|Aucun résultat|Plus|Sommaire|Quand|Où|Participants|Contact|Site web|Vidéo|Carte|Autres dates',
  it: 'Cerca|Nessun risultato|Altro|Indice|Quando|Dove|Partecipanti|Contatto|Sito web|Video|Mappa|Altre date',
  nl: 'Zoeken|Geen resultaten|Meer|Inhoud|Wanneer|Waar|Deelnemers|Contact|Website|Video|Kaart|Meer data',
  pt: 'Buscar|Sem resultados|Mais|Índice|Quando|Onde|Participantes|Contato|Site|Vídeo|Mapa|Outras datas',
};

/** In English for a language that is not listed. */
export function label(name: (typeof NAMES)[number], { language }: { language: string }): string {
  const words = own(WORDS, language.split(/[-_]/)[0]?.toLowerCase() ?? '') ?? WORDS.en;
  return words?.split('|')[NAMES.indexOf(name)] ?? name;
}
