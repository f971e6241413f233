import { graphql } from 'gatsby';
import { Card } from '../components/cards';
import { Occurrence } from '../components/date-time';
import { Layout } from '../components/layout';
import { PageHead } from '../components/page-head';

export default function CalendarPage({ data: { root, navigation, upcoming } }) {
  return (
    <Layout site={root._site} menu={navigation.items} path="">
      <div className="dx-body">
        <header className="dx-title">
          <h1>Calendar</h1>
        </header>
        <div className="dx-listing">
          <ul className="dx-results dx-results--list">
            {upcoming.nodes.map(({ content, ...when }) => (
              <Card
                key={content._path + when.start}
                link={content._path}
                title={content.title || content._id}
                description={content.location}
                Heading="h2"
              >
                <p className="dx-card__date">
                  <Occurrence {...when} />
                </p>
              </Card>
            ))}
          </ul>
        </div>
      </div>
    </Layout>
  );
}

export function Head({ data: { root } }) {
  return <PageHead site={root._site} language="en" seo={{ title: 'Calendar', meta: [] }} />;
}

export const query = graphql`
  query CalendarPage {
    upcoming: _occurrences(first: 50) {
      nodes {
        start end startDate endDate wholeDay openEnd timeZone
        content { _id _path title location }
      }
    }
    root: ploneContent(_path: { eq: "/" }) { _site { title language } }
    navigation: ploneNavigation(_path: { eq: "/" }) { items { _path title node { id } } }
  }
`;
